"""The process that answers Calc's calls, on its standard input and output, until Calc ends."""

import sys
from collections.abc import Sequence
from itertools import chain
from typing import Any

from xl_rc.cells.memory import collector_paused
from xl_rc.cells.values import BAD_INPUT, NO_SOLUTION, CellError, Grid
from xl_rc.functions import FUNCTIONS
from xl_rc.hosts.calc.link import error_value, receive, send

_ERRORS = {BAD_INPUT: error_value(519), NO_SOLUTION: error_value(503)}
_NAME_ERROR = error_value(525)
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384


def answer(name: str, args: Sequence[Any]) -> tuple[tuple[Any, ...], ...]:
    if name not in FUNCTIONS:
        return ((_NAME_ERROR,),)
    grid: Grid = FUNCTIONS[name].evaluate(_trimmed(args))
    if CellError in set(map(type, chain.from_iterable(grid))):
        grid = [[_ERRORS[c.code] if isinstance(c, CellError) else c for c in row] for row in grid]
    return tuple(map(tuple, grid))


def _trimmed(args: Sequence[Any]) -> list[Any]:
    """Whole columns and rows, cut alike after the last cell that any of them fills."""
    ranges = [arg for arg in args if isinstance(arg, tuple)]
    columns = [rows for rows in ranges if len(rows) == _SHEET_ROWS]
    lines = [rows for rows in ranges if len(rows[0]) == _SHEET_COLUMNS]
    height = max((_filled_length(rows) for rows in columns), default=0)
    width = max((_filled_length(list(zip(*rows, strict=True))) for rows in lines), default=0)

    def trim(rows: Any) -> Any:
        if isinstance(rows, tuple) and len(rows) == _SHEET_ROWS:
            return rows[:height]
        if isinstance(rows, tuple) and len(rows[0]) == _SHEET_COLUMNS:
            return [row[:width] for row in rows]
        return rows

    return list(map(trim, args)) if columns or lines else list(args)


def _filled_length(lines: Sequence[tuple[Any, ...]]) -> int:
    blank = ("",) * len(lines[0])
    return next((i + 1 for i in reversed(range(len(lines))) if lines[i] != blank), 1)


def main() -> None:
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # a stray print must not get into the answers
    while True:
        with collector_paused():
            try:
                name, args = receive(requests)
            except EOFError:
                return
            send(answers, answer(name, args))


if __name__ == "__main__":
    main()
