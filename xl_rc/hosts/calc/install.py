"""Registers the extension with LibreOffice, and removes it."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from xl_rc.hosts.calc import extension, office

NAME = "LibreOffice Calc"


def is_available() -> bool:
    return office.program_folder() is not None


def write_to(folder: Path, templates: Mapping[str, bytes]) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / extension.EXTENSION_FILE
    path.write_bytes(extension.build())
    return path


def install(templates: Mapping[str, bytes]) -> str:
    with TemporaryDirectory() as folder:
        result = office.unopkg("add", "--force", write_to(Path(folder), templates))
    if result.returncode:
        raise office.failure(result)
    return "installed the extension; start LibreOffice anew to use it"


def uninstall() -> str:
    if not is_available() or office.extension_version() is None:
        return "nothing was installed"
    if (result := office.unopkg("remove", extension.IDENTIFIER)).returncode:
        raise office.failure(result)
    return "removed the extension"
