"""Reads the `options` argument."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from xl_rc.cells.declaration import HEADER, LANG, Declaration
from xl_rc.cells.kinds import nearest_name
from xl_rc.cells.language import Message
from xl_rc.cells.values import Block, CellError, Refusal, is_blank, means_default, refuse_error

# A comma is a decimal mark, so it (or a space) parts two options only before the next name.
_SEPARATOR = re.compile(r"[;\n]|[,\s](?=[A-Za-z_]\w*\s*=)")


@dataclass
class Settings:
    """The options of a case. After an error the rest are still read, for `lang` and `header`."""

    given: dict[str, Any] = field(default_factory=dict)
    error: CellError | None = None

    @property
    def lang(self) -> str:
        return self.given.get(LANG.name, "en")

    def header(self, default: bool) -> bool:
        return self.given[HEADER.name] == "1" if HEADER.name in self.given else default


def is_name_value_table(block: Block) -> bool:
    """Two columns are names and values, unless they are two texts for two cases side by side."""
    if block.width != 2:
        return False
    return block.height > 1 or not any(isinstance(c, str) and "=" in c for c in block.cells)


def read_options(declaration: Declaration, options: Any) -> Settings:
    """From one cell, a Block of names and values, or a dict."""
    if options is None or isinstance(options, str):
        return _from_text(declaration, options or "")
    if isinstance(options, Block):
        return _from_pairs(declaration, zip(options.cells[::2], options.cells[1::2], strict=True))
    if isinstance(options, dict):
        return _from_pairs(declaration, options.items())
    return _from_pairs(declaration, [] if means_default(options) else [(options, _NO_VALUE)])


_NO_VALUE = object()


@lru_cache(maxsize=1024)
def _from_text(declaration: Declaration, text: str) -> Settings:
    items = (item.partition("=") for item in _SEPARATOR.split(text) if item.strip(", \t\r"))
    return _from_pairs(
        declaration, [(name, value.strip().rstrip(",") or _NO_VALUE) for name, _, value in items]
    )


def _from_pairs(declaration: Declaration, pairs: Iterable[tuple[Any, Any]]) -> Settings:
    settings = Settings()
    for name, cell in pairs:
        try:
            _add(declaration, settings.given, name, cell)
        except Refusal as refusal:
            settings.error = settings.error or refusal.error
    return settings


def _add(declaration: Declaration, given: dict[str, Any], typed: Any, cell: Any) -> None:
    refuse_error("options", typed)
    if is_blank(typed):
        if is_blank(cell):
            return
        raise Refusal(Message("options holds a value with no name; write name=value"))
    typed = str(typed).strip()
    options = declaration.all_options
    name = next((name for name in options if name.casefold() == typed.casefold()), None)
    if name is None:
        raise Refusal(
            Message(
                '{function} has no option "{text}"; {hint}',
                function=declaration.name,
                text=typed,
                hint=nearest_name(typed, options),
            )
        )
    if cell is _NO_VALUE:
        raise Refusal(Message("option {name} has no value; write {name}=value", name=name))
    if is_blank(cell):
        return
    if name in given:
        raise Refusal(Message("option {name} is given twice; keep one", name=name))
    given[name] = options[name].kind.read(name, cell)
