"""Puts the add-in into this user's XLSTART folder, and takes it out again."""

import shutil
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from xl_rc.hosts.excel import addin
from xl_rc.hosts.excel.launch import Launch
from xl_rc.hosts.installing import SetupError, user_folder

NAME = "Excel"


def is_available() -> bool:
    """Excel's registry entries vary too much to refuse a Windows user who lacks them."""
    return sys.platform == "win32"


def addin_path() -> Path:
    return user_folder("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / addin.ADDIN_FILE


def files_folder() -> Path:
    """Not in XLSTART, where Excel would open each file when it starts."""
    return user_folder("LOCALAPPDATA") / "xl_rc" / "files"


def write_to(folder: Path, templates: Mapping[str, bytes]) -> Path:
    return _write(folder / addin.ADDIN_FILE, folder / "xl_rc_files", templates)


def install(templates: Mapping[str, bytes]) -> str:
    if not is_available():
        raise SetupError("the Excel add-in runs only on Windows; --to DIR writes its files")
    _remove()
    return f"installed {_write(addin_path(), files_folder(), templates)}; start Excel to use it"


def uninstall() -> str:
    was_there = is_available() and _remove()
    return "removed the add-in" if was_there else "nothing was installed"


def _write(path: Path, files: Path, templates: Mapping[str, bytes]) -> Path:
    contents = {files / name: data for name, data in addin.button_files(templates).items()}
    contents[path] = addin.build(Launch.of_this_python(), files, templates)
    for file, data in contents.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data)
    return path


def _remove() -> bool:
    path, files = addin_path(), files_folder()
    was_there = path.exists() or files.exists()
    try:
        path.unlink(missing_ok=True)
        if files.exists():
            shutil.rmtree(files)
    except PermissionError as error:
        raise SetupError(
            f"Excel holds {error.filename}; close every Excel window and try again"
        ) from None
    with suppress(OSError):  # install.cmd keeps its runtime there
        files.parent.rmdir()
    return was_there
