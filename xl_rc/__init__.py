"""Reinforced concrete to Eurocode 2. `from xl_rc import AS_REQ` gives a worksheet function."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xl_rc.cells.function import Function

__version__ = "0.1.0"


def __getattr__(name: str) -> "Function":
    # Looked up on demand, so that a new declaration needs no line here.
    if name.isupper():
        from xl_rc.functions import FUNCTIONS

        if name in FUNCTIONS:
            return FUNCTIONS[name]
    raise AttributeError(f"module 'xl_rc' has no attribute {name!r}")


def __dir__() -> list[str]:
    from xl_rc.functions import FUNCTIONS

    return sorted([*globals(), *FUNCTIONS])
