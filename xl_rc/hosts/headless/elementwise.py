"""Repeats a spreadsheet function over arrays, as in ROUND(A1:A9, 1), on an engine of its own."""

from math import isclose
from typing import Any

import formualizer

from xl_rc.hosts.headless.addresses import column_letters
from xl_rc.hosts.headless.exchange import fitted, new_workbook, to_engine
from xl_rc.hosts.headless.vocabulary import rounds_to_a_step

_SHEET = "cases"


def elementwise(counts_from_1904: bool, function: str, *args: Any) -> Any:
    """Takes and returns the engine's values."""
    grids = [arg if isinstance(arg, list) else [[arg]] for arg in args]
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    cells = ([cell for line in fitted(grid, height, width) for cell in line] for grid in grids)
    cases = to_engine([list(case) for case in zip(*cells, strict=True)])

    workbook = new_workbook([_SHEET], counts_from_1904)
    workbook.set_values_batch(_SHEET, 1, 2, cases)
    inputs = ",".join(f"{column_letters(2 + i)}{{0}}" for i in range(len(args)))
    formulas = [[f"={function}({inputs.format(row + 1)})"] for row in range(len(cases))]
    workbook.set_formulas_batch(_SHEET, 1, 1, formulas)
    workbook.evaluate_all()
    found = workbook.sheet(_SHEET).get_values(formualizer.RangeAddress(_SHEET, 1, 1, len(cases), 1))
    results = [line[0] for line in found]

    if rounds_to_a_step(function):
        results = [_keep_multiple(r, *case[:2]) for r, case in zip(results, cases, strict=True)]
    if len(results) == 1:
        return results[0]
    return [results[start : start + width] for start in range(0, len(results), width)]


def _keep_multiple(result: Any, number: Any, step: Any = 1.0) -> Any:
    """FLOOR(0.3, 0.1) is 0.3 in a spreadsheet; the engine's binary division makes it 0.2."""
    if not (all(isinstance(value, float) for value in (result, number, step)) and step):
        return result
    multiple = round(number / step, 0) * step
    return multiple if isclose(number, multiple, rel_tol=1e-14) else result
