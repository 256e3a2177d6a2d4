"""Reads a column of cells into arrays, with no Python work per row for plain numbers."""

from collections.abc import Callable, Hashable, Sequence
from math import nan
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from xl_rc.cells.declaration import Argument
from xl_rc.cells.kinds import Number
from xl_rc.cells.values import CellError, Refusal, is_blank

T = TypeVar("T")
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Column(NamedTuple):
    values: Any  # an array, or a named tuple of arrays; meaningless in rows with an error
    blank: Mask
    errors: dict[int, CellError]


def read_distinct(cells: Sequence[Any], read: Callable[[Any], T]) -> tuple[list[T], Indices]:
    """Reads each different cell once. Returns the readings, and which one each row has."""
    keys: Sequence[Any] = cells
    if not set(map(type, cells)) <= {str, float, int, type(None)}:
        # TRUE equals 1 as a key, and what is no cell value may not be a key at all.
        keys = [(type(c), c) if isinstance(c, Hashable) else id(c) for c in cells]
    distinct = dict(zip(keys, cells, strict=True))
    position = {key: i for i, key in enumerate(distinct)}
    index = np.fromiter(map(position.__getitem__, keys), np.intp, len(keys))
    return [read(cell) for cell in distinct.values()], index


def read_column(argument: Argument, cells: Sequence[Any]) -> Column:
    kind = argument.kind
    if not isinstance(kind, Number):
        return _read_cell_by_cell(argument, cells)

    values = _plain_numbers(cells)
    plain = kind.accepts(values)
    if argument.optional:
        plain &= values != 0
    blank = np.zeros(len(cells), bool)
    if plain.all():
        return Column(values, blank, {})

    rows = np.flatnonzero(~plain).tolist()
    rest = _read_cell_by_cell(argument, [cells[row] for row in rows])
    values[rows], blank[rows] = rest.values, rest.blank
    return Column(values, blank, {rows[i]: error for i, error in rest.errors.items()})


def take(values: Any, rows: Indices | slice) -> Any:
    """These rows of a column. A single value stays as it is."""
    if isinstance(values, tuple):
        return type(values)(*(take(part, rows) for part in values))
    return values[rows] if isinstance(values, np.ndarray) else values


def _plain_numbers(cells: Sequence[Any]) -> NDArray[np.float64]:
    """The cells as floats, with NaN for all that need a closer look."""
    if set(map(type, cells)) <= {float, int}:
        try:
            return np.fromiter(cells, np.float64, len(cells))
        except OverflowError:
            pass
    return np.array([cell if isinstance(cell, float) else nan for cell in cells], np.float64)


def _read_cell_by_cell(argument: Argument, cells: Sequence[Any]) -> Column:
    def read(cell: Any) -> tuple[Any, bool]:
        try:
            return argument.read(cell), is_blank(cell)
        except Refusal as refusal:
            return refusal.error, is_blank(cell)

    readings, index = read_distinct(cells, read)
    found = [value for value, _ in readings]
    failed = np.array([isinstance(value, CellError) for value in found])
    filler = nan if failed.all() else found[int(failed.argmin())]
    usable = [filler if isinstance(value, CellError) else value for value in found]
    if isinstance(filler, tuple):
        table: Any = type(filler)(*map(np.array, zip(*usable, strict=True)))
    else:
        table = np.array(usable)
    rows = np.flatnonzero(failed[index])
    errors = {row: found[i] for row, i in zip(rows.tolist(), index[rows].tolist(), strict=True)}
    return Column(take(table, index), np.array([blank for _, blank in readings])[index], errors)
