"""Calculates a row function on columns: one numpy pass, in which a bad row fails alone."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from xl_rc.cells.case import Case, Finding
from xl_rc.cells.columns import Indices, Mask, read_column, read_distinct, take
from xl_rc.cells.declaration import GAP, MESSAGE, Declaration
from xl_rc.cells.options import Settings, read_options
from xl_rc.cells.selection import Selection
from xl_rc.cells.single import NOT_FINITE, failed_row, run
from xl_rc.cells.values import BLANK, NO_SOLUTION, Block, CellError, Grid, Refusal, is_blank

# Rows per pass: few enough that the intermediate arrays stay in the processor's cache.
_CHUNK = 8192


class Rows:
    """One call. Each of `cells`, and `options`, is a single value or a Block of `count` cells."""

    def __init__(
        self, declaration: Declaration, cells: Sequence[Any], options: Settings | Block, count: int
    ) -> None:
        self.declaration, self.count = declaration, count
        self.inputs: dict[str, Any] = {}
        self.errors: dict[int, CellError] = {}
        # Only a required column can make a row blank: a blank optional cell means its default.
        required = cells[: declaration.required_count]
        self.blank: Mask = np.full(count, any(isinstance(cell, Block) for cell in required))
        self._read_arguments(cells)
        self._read_options(options)

    def calculate(self, selection: Selection) -> Grid:
        only_numbers = not any(output.is_text or output.may_be_blank for output in selection)
        shape = (self.count, len(selection))
        table = np.empty(shape) if only_numbers else np.full(shape, BLANK, object)
        for rows, options, lang in self._groups():
            self._calculate_group(table, selection, rows, options, lang)

        grid: Grid = table.tolist()
        for row in np.flatnonzero(self.blank).tolist():
            grid[row] = [BLANK] * len(selection)
            self.errors.pop(row, None)
        for row, error in self.errors.items():
            grid[row] = failed_row(error, selection, self.settings[self.settings_index[row]].lang)
        return grid

    def _read_arguments(self, cells: Sequence[Any]) -> None:
        for argument, cell in zip(self.declaration.arguments, cells, strict=True):
            if isinstance(cell, Block):
                self.inputs[argument.name], blank, errors = read_column(argument, cell.cells)
                self.blank &= blank
                self.errors = errors | self.errors
                continue
            try:
                self.inputs[argument.name] = argument.read(cell)
            except Refusal as refusal:
                self.errors = dict.fromkeys(range(self.count), refusal.error) | self.errors

    def _read_options(self, options: Settings | Block) -> None:
        if isinstance(options, Block):
            read = partial(read_options, self.declaration)
            self.settings, self.settings_index = read_distinct(options.cells, read)
            if self.blank.any():
                self.blank &= np.array([is_blank(cell) for cell in options.cells])
        else:
            self.settings, self.settings_index = [options], np.zeros(self.count, np.intp)
        errors = [settings.error for settings in self.settings]
        if any(errors):
            for row, i in enumerate(self.settings_index.tolist()):
                if error := errors[i]:
                    self.errors.setdefault(row, error)

    def _groups(self) -> Iterator[tuple[Indices, dict[str, Any], str]]:
        """The sound rows whose options differ only in their numbers, with those options."""
        sound = ~self.blank
        sound[list(self.errors)] = False
        alike: dict[frozenset[Any], list[int]] = {}
        for i, settings in enumerate(self.settings):
            form = {n: None if isinstance(v, float) else v for n, v in settings.given.items()}
            alike.setdefault(frozenset(form.items()), []).append(i)

        for members in alike.values():
            first = self.settings[members[0]]
            member = np.full(len(self.settings), -1)
            member[members] = range(len(members))
            numbers = {
                name: np.array([self.settings[i].given[name] for i in members])
                for name, value in first.given.items()
                if isinstance(value, float) and len(members) > 1
            }
            rows = np.flatnonzero(sound & (member >= 0)[self.settings_index])
            for start in range(0, len(rows), _CHUNK):
                chunk = rows[start : start + _CHUNK]
                varied = {n: v[member[self.settings_index[chunk]]] for n, v in numbers.items()}
                yield chunk, first.given | varied, first.lang

    def _calculate_group(
        self, table: Any, selection: Selection, rows: Indices, options: dict[str, Any], lang: str
    ) -> None:
        declaration = self.declaration
        span = slice(rows[0], rows[-1] + 1) if rows[-1] - rows[0] + 1 == len(rows) else rows
        inputs = {name: take(values, span) for name, values in self.inputs.items()}
        case = Case(inputs | declaration.option_defaults | options, MESSAGE in selection)
        results = run(declaration, case)
        for finding in case.errors:
            for i in _marked(finding.holds, rows):
                error = CellError(finding.code or NO_SOLUTION, finding.message(i))
                self.errors.setdefault(int(rows[i]), error)
        if not results:
            return

        for output in {*selection, *map(declaration.all_outputs.get, declaration.default_outputs)}:
            if output and not output.is_text:
                values = results[output.name]
                broken = np.isinf(values) if output.may_be_blank else ~np.isfinite(values)
                for i in _marked(broken, rows):
                    self.errors.setdefault(int(rows[i]), CellError(NO_SOLUTION, NOT_FINITE))

        for column, output in enumerate(selection):
            if output is MESSAGE:
                table[span, column] = _notes(case.notes, rows, lang)
            elif output is not GAP:
                values = results[output.name]
                table[span, column] = np.asarray(values if output.is_text else values + 0.0)
                if output.may_be_blank:
                    table[rows[_marked(np.isnan(values), rows)], column] = BLANK


def _marked(holds: Any, rows: Indices) -> list[int]:
    if isinstance(holds, np.ndarray):
        return np.flatnonzero(holds).tolist()
    return list(range(len(rows))) if holds else []


def _notes(notes: list[Finding], rows: Indices, lang: str) -> list[str]:
    texts: list[list[str]] = [[] for _ in rows]
    for note in notes:
        for i in _marked(note.holds, rows):
            texts[i].append(note.message(i).render(lang))
    return ["; ".join(parts) for parts in texts]
