"""Checks each link from Excel to Python."""

import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from math import isclose

from xl_rc.hosts.excel import addin
from xl_rc.hosts.excel.install import addin_path, files_folder
from xl_rc.hosts.excel.launch import UDF_MODULE, XLWINGS_VERSION, Launch, call, dll_name
from xl_rc.hosts.excel.source import SELF_TEST_FILE
from xl_rc.hosts.installing import PYTHON_FLAGS, Check

_APP_PATH = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_CLICK_TO_RUN = r"SOFTWARE\Microsoft\Office\ClickToRun\Configuration"
_DEFENDER_RULES = r"SOFTWARE\{}Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_REINSTALL = f"run install.cmd again, or: pip install --force-reinstall xlwings=={XLWINGS_VERSION}"


def checks() -> Iterator[Check]:
    launch = Launch.of_this_python()
    yield _excel()
    yield _defender(launch)
    yield _addin(launch)
    yield (dll := _dll(launch))
    if dll.status == "ok":
        yield _round_trip(launch)


def _excel() -> Check:
    path = _registry(_APP_PATH, "")
    if not path:
        return Check("note", "Excel was not found in the registry")
    if "\\windowsapps\\" in path.lower():
        return Check(
            "FAIL",
            "Excel is the Microsoft Store edition, under which the COM server does not start",
            "install Office from your Microsoft account instead, or use LibreOffice Calc",
        )
    version = _registry(_CLICK_TO_RUN, "VersionToReport") or "of unknown version"
    return Check("ok", f"Excel {version} at {path}")


def _defender(launch: Launch) -> Check:
    modes = [_registry(_DEFENDER_RULES.format(p), _CHILD_PROCESS_RULE) for p in ("Policies\\", "")]
    if {"1", "6"} & set(modes):  # block, and warn
        return Check(
            "FAIL",
            'Defender\'s rule "Block all Office applications from creating child processes" is on',
            f"unless cells calculate already, ask your administrator to exempt {launch.python}",
        )
    return Check("ok", "no Defender rule against child processes was found")


def _addin(launch: Launch) -> Check:
    path, files = addin_path(), files_folder()
    if not path.exists():
        fix = (
            "run xl-rc install; if the file then vanishes, restore it from the antivirus quarantine"
        )
        return Check("FAIL", f"the add-in {path} is missing", fix)
    try:
        is_current = addin.is_current(path, launch, files) and (files / SELF_TEST_FILE).exists()
    except Exception:  # whatever a damaged file makes the reader raise
        is_current = False
    if not is_current:
        finding = f"the add-in {path} is damaged, or is for another version or another Python"
        return Check("FAIL", finding, "close Excel and run xl-rc install")
    return Check("ok", f"the add-in {path} is current")


def _dll(launch: Launch) -> Check:
    try:
        version = metadata.version("xlwings")
    except metadata.PackageNotFoundError:
        return Check("FAIL", "xlwings is not installed", _REINSTALL)
    if version != XLWINGS_VERSION:
        return Check(
            "FAIL", f"xlwings is {version}; the add-in needs {XLWINGS_VERSION}", _REINSTALL
        )
    for name in (dll_name(64), dll_name(32)):
        if not (launch.dll_folder / name).exists():
            return Check("FAIL", f"{name} is not in {launch.dll_folder}", _REINSTALL)
    return Check("ok", f"xlwings {version}, with its DLLs in {launch.dll_folder}")


def _round_trip(launch: Launch) -> Check:
    try:
        answer = call(launch.connect(), "WOOD_ARMER", [10.0, -40.0, 12.0, "mx_bot"])
    except Exception as error:  # COM and the DLL have errors of their own
        command = [sys.executable, *PYTHON_FLAGS, "-c", f"import {UDF_MODULE}"]
        alone = subprocess.run(command, capture_output=True, text=True, errors="replace")
        cause = (alone.stderr.strip() or str(error) or repr(error)).splitlines()[-1]
        fix = f"run install.cmd again; if that fails too, have your antivirus allow {launch.python}"
        return Check("FAIL", f"the COM server does not answer: {cause}", fix)
    if not (isinstance(answer, float) and isclose(answer, 10 + 12**2 / 40)):
        return Check("FAIL", f"the COM server answers {answer!r} for 13.6", "run install.cmd again")
    return Check("ok", "a call through the DLL and the COM server came back right")


def _registry(key: str, name: str) -> str:
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            try:
                with winreg.OpenKey(hive, key) as opened:
                    return str(winreg.QueryValueEx(opened, name)[0])
            except OSError:
                continue
    return ""
