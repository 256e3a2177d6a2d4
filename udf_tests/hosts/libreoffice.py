"""A LibreOffice whose profile and extensions are in a folder of the tests."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from xl_rc.hosts.calc import office

# Without this, Calc keeps the stored results, and a test of its calculation proves nothing.
ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""


def why_unavailable():
    if sys.platform != "linux":
        return "only on Linux can the tests keep out of the user's own LibreOffice profile"
    if office.program_folder() is None:
        return "LibreOffice is not installed"
    return "LibreOffice is older than 25.2" if office.version() < (25, 2) else None


@contextmanager
def isolated(folder):
    profile, shared = Path(folder, "config", "libreoffice", "4", "user"), Path(folder, "shared")
    profile.mkdir(parents=True)
    shared.mkdir()
    (profile / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    variables = {
        "HOME": str(folder),
        "XDG_CONFIG_HOME": str(Path(folder, "config")),
        "UNO_SHARED_PACKAGES": shared.as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": shared.as_uri(),
    }
    with mock.patch.dict(os.environ, variables):
        yield


def recalculated(folder, books):
    """The files, by name, as Calc saves them after a full recalculation."""
    for name, data in books.items():
        Path(folder, f"{name}.xlsx").write_bytes(data)
    paths = [Path(folder, f"{name}.xlsx") for name in books]
    office.run("soffice", "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths)
    return {path.stem: (folder / "out" / path.name).read_bytes() for path in paths}


def in_running_calc(*steps):
    """What uno_client.py returns for these steps."""
    own_python = office.program_folder() / "python"
    python = own_python if own_python.exists() else "/usr/bin/python3"
    command = [
        python,
        Path(__file__).with_name("uno_client.py"),
        office.program_folder() / "soffice",
    ]
    output = subprocess.check_output(
        command, input=json.dumps(steps), text=True, env=office.environment(), timeout=300
    )
    return json.loads(output)
