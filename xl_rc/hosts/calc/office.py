"""Finds LibreOffice, and runs its programs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from xl_rc.hosts.calc.extension import IDENTIFIER
from xl_rc.hosts.installing import SetupError


def program_folder() -> Path | None:
    on_path = [shutil.which(name) for name in ("soffice", "libreoffice")]
    folders = [Path(path).resolve().parent for path in on_path if path]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if variable in os.environ:
            folders.append(Path(os.environ[variable], "LibreOffice", "program"))
    folders.append(Path("/Applications/LibreOffice.app/Contents/MacOS"))
    folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    return next((folder for folder in folders if _program(folder, "unopkg").exists()), None)


def virtual_environments_on_path() -> list[str]:
    """A Linux LibreOffice takes the first python3 on the PATH for its own, and fails on these."""
    folders = os.get_exec_path() if sys.platform == "linux" else []
    return [folder for folder in folders if os.path.exists(f"{folder}/../pyvenv.cfg")]


def environment() -> dict[str, str]:
    unwanted = virtual_environments_on_path()
    path = os.pathsep.join(folder for folder in os.get_exec_path() if folder not in unwanted)
    return {**os.environ, "PATH": path}


def run(program: str, *args: str | Path) -> subprocess.CompletedProcess[str]:
    if (folder := program_folder()) is None:
        raise SetupError("LibreOffice was not found; install it, or put soffice on the PATH")
    try:
        return subprocess.run(
            [_program(folder, program), *args],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=180,
            env=environment(),
        )
    except subprocess.TimeoutExpired:
        raise SetupError(f"{program} does not answer; close LibreOffice and try again") from None


def unopkg(action: str, *args: str | Path) -> subprocess.CompletedProcess[str]:
    # unopkg refuses to install for root alone.
    is_root = sys.platform != "win32" and os.geteuid() == 0
    return run("unopkg", action, *["--shared"] * is_root, *args)


def version() -> tuple[int, ...]:
    match = re.search(r"\d+(\.\d+)+", run("soffice", "--version").stdout)
    return tuple(map(int, match[0].split("."))) if match else ()


def extension_version() -> str | None:
    listing = unopkg("list")
    if listing.returncode:
        raise failure(listing)
    match = re.search(
        rf"{re.escape(IDENTIFIER)}\s+Version: (\S+)", listing.stdout.replace("\0", "")
    )
    return match[1] if match else None


def failure(result: subprocess.CompletedProcess[str]) -> SetupError:
    said = " ".join((result.stderr + result.stdout).replace("\0", "").split())[:300]
    return SetupError(
        f"unopkg failed ({said}); close LibreOffice and try again. "
        "On Linux it also needs its Python support (python3-uno)"
    )


def _program(folder: Path, name: str) -> Path:
    return folder / (f"{name}.com" if sys.platform == "win32" else name)
