"""What a cell can hold, and how a range of cells is laid out."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from xl_rc.cells.language import Message

BAD_INPUT = "#VALUE!"
NO_SOLUTION = "#NUM!"
# A function cannot leave a cell empty: a spreadsheet would show 0.
BLANK = ""


@dataclass(frozen=True, slots=True)
class CellError:
    """An error value, such as #VALUE!. Errors with the same code are equal."""

    code: str
    message: Message | None = field(default=None, compare=False)
    lang: str = field(default="en", compare=False)

    @property
    def reason(self) -> str:
        return self.message.render(self.lang) if self.message else ""

    def in_language(self, lang: str) -> "CellError":
        return self if lang == self.lang else CellError(self.code, self.message, lang)

    def __str__(self) -> str:
        return self.code

    def __repr__(self) -> str:
        return f"<{self.code} {self.reason}>" if self.message else f"<{self.code}>"


Cell: TypeAlias = float | str | bool | CellError | None
Grid: TypeAlias = list[list[Any]]


class Refusal(Exception):
    """Input that cannot be used, with the error that the cell is to show."""

    def __init__(self, message: Message, code: str = BAD_INPUT) -> None:
        self.error = CellError(code, message)


class Block(NamedTuple):
    """More than one cell, row by row."""

    cells: list[Any]
    height: int
    width: int


_SINGLE = frozenset({float, str, int, bool, type(None), CellError})


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def means_default(cell: object) -> bool:
    """Hosts cannot tell an omitted argument from a blank or a 0, so all three are alike."""
    return is_blank(cell) or (not isinstance(cell, bool) and cell == 0)


def refuse_error(name: str, cell: object) -> None:
    """An error in an input stays that error."""
    if isinstance(cell, CellError):
        message = Message("{name} holds the error {code}", name=name, code=cell.code)
        raise Refusal(message, cell.code)


def as_cell_or_block(name: str, value: Any) -> Any:
    """One cell, or a Block. A flat list or array is a column."""
    if type(value) in _SINGLE:
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple | range):
        return value
    try:
        block = _flatten(value)
    except (TypeError, ValueError, IndexError):
        raise Refusal(Message("{name} is an empty or ragged range", name=name)) from None
    return block if len(block.cells) > 1 else as_cell_or_block(name, block.cells[0])


def is_row(value: Any) -> bool:
    return isinstance(value, list | tuple) or (hasattr(value, "ndim") and value.ndim > 0)


def _flatten(rows: Any) -> Block:
    if not is_row(rows[0]):
        return Block(rows if isinstance(rows, list) else list(rows), len(rows), 1)
    width = len(rows[0])
    if width == 1:
        return Block([cell for (cell,) in rows], len(rows), 1)
    if width == 0 or any(len(row) != width for row in rows):
        raise ValueError
    return Block([cell for row in rows for cell in row], len(rows), width)
