"""What installing into Excel and into Calc have in common."""

import os
import sys
from pathlib import Path
from typing import Literal, NamedTuple

from xl_rc.cells.declaration import Argument, Declaration

# Neither the environment nor the current folder may add to the path that Python imports from.
PYTHON_FLAGS = ("-E", "-P")


class SetupError(Exception):
    """An installation step that failed. The text gives the cause and the fix."""


class Check(NamedTuple):
    """One line of `xl-rc doctor`."""

    status: Literal["ok", "note", "FAIL"]
    finding: str
    fix: str = ""


def windowless_python() -> Path:
    """This interpreter; on Windows, its twin that opens no console."""
    python = Path(sys.executable)
    twin = python.with_name("pythonw.exe")
    return twin if twin.exists() else python


def user_folder(variable: str) -> Path:
    if not os.environ.get(variable):
        raise SetupError(f"Windows has not set %{variable}%; sign in as an ordinary user")
    return Path(os.environ[variable])


def parameter_help(declaration: Declaration) -> list[str]:
    """What a function wizard says of each parameter."""

    def of(argument: Argument) -> str:
        unit = f" [{argument.kind.unit}]" if argument.kind.unit else ""
        default = f"; {argument.default} if not given" if argument.default else ""
        return f"{'Optional. ' * argument.optional}{argument.help}{unit}{default}"

    defaults, options = ", ".join(declaration.default_outputs), ", ".join(declaration.all_options)
    return [
        *map(of, declaration.arguments),
        f'Optional. Names of the results, or "message" or "report"; "{defaults}" if not given',
        f'Optional. Settings as "name=value; name=value": {options}',
    ]
