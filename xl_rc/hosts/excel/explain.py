"""What the button "Explain this cell" shows."""

from collections.abc import Sequence
from typing import Any

from xl_rc.cells.function import Function
from xl_rc.cells.options import is_name_value_table, read_options
from xl_rc.cells.values import BLANK, Block, CellError, Grid, as_cell_or_block, is_blank


def explain(function: Function, args: Sequence[Any], row: int, column: int) -> Grid:
    """For this cell of the call's result: the report of its case, or one text if it has none."""
    declaration = function.declaration
    grid = function.evaluate(args)
    shown = grid[min(row, len(grid) - 1)][min(column, len(grid[0]) - 1)]
    if isinstance(shown, CellError):
        return [[f"{shown.code} {shown.reason}"]]

    *cells, _, options = map(as_cell_or_block, declaration.parameters, args)
    is_table = isinstance(options, Block) and is_name_value_table(options)
    named = zip(declaration.parameters, cells, strict=False)
    per_case = [cell for name, cell in named if name not in declaration.range_arguments]
    varying = [
        cell for cell in (*per_case, None if is_table else options) if isinstance(cell, Block)
    ]
    index = 0
    if varying and not declaration.is_table:
        is_across = varying[0].height == 1
        count = len(varying[0].cells)
        header = (len(grid[0]) if is_across else len(grid)) - count
        index = min(max((column if is_across else row) - header, 0), count - 1)
        if all(is_blank(block.cells[index]) for block in varying) and shown == BLANK:
            return [["This row is blank."]]

    def of_case(arg: Any, cell: Any) -> Any:
        is_varying = not declaration.is_table and any(cell is block for block in varying)
        return cell.cells[index] if is_varying else arg

    case = [of_case(arg, cell) for arg, cell in zip(args, cells, strict=False)]
    settings = read_options(declaration, options if is_table else of_case(options, options))
    report = function.evaluate([*case, "report", settings.given | {"header": "1"}])
    if isinstance(first := report[0][0], CellError):
        return [[f"{first.code} {first.reason}"]]
    return report if first else [["This row is blank."]]
