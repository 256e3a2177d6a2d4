"""The `report` output: the working of one case, line by line."""

from collections.abc import Sequence
from typing import Any

from xl_rc.cells.declaration import MESSAGE, Declaration, Output
from xl_rc.cells.language import translate, translate_word
from xl_rc.cells.options import Settings
from xl_rc.cells.single import Solved, notes, to_cell
from xl_rc.cells.values import BLANK, Cell, Grid, means_default

COLUMNS = ("symbol", "value", "unit", "formula", "clause")


def report(
    declaration: Declaration, cells: Sequence[Any], settings: Settings, solved: Solved
) -> Grid:
    case, lang = solved.case, settings.lang

    def origin(is_default: bool) -> str:
        return translate_word("default" if is_default else "given", lang)

    def step(output: Output, value: Cell) -> list[Any]:
        formula = translate(case.formulas.get(output.name, output.formula), lang)
        return [translate_word(output.name, lang), value, output.unit, formula, output.clause]

    lines: Grid = []
    if settings.header(default=True):
        lines.append([translate_word(word, lang) for word in COLUMNS])
    for argument, cell in zip(declaration.arguments, cells, strict=True):
        is_default = argument.optional and means_default(cell)
        if not (is_default and argument.default is None):
            value = argument.kind.show(getattr(case, argument.name), lang)
            lines.append([argument.name, value, argument.kind.unit, origin(is_default), BLANK])
    for option in declaration.options:
        if (setting := getattr(case, option.name)) is not None:
            source = origin(option.name not in settings.given)
            value = option.kind.show(setting, lang)
            lines.append([option.name, value, option.kind.unit, source, option.clause])

    for output in declaration.working if declaration.is_table else declaration.outputs:
        lines.append(step(output, to_cell(output, solved.results[output.name], lang)))
    if declaration.is_table:
        lines += [step(output, BLANK) for output in declaration.outputs if output.formula]
    if message := notes(case, lang):
        lines.append(step(MESSAGE, message))
    return lines
