"""Calculates a book's formulas on formualizer.

The engine's own arrays stop at 10,000 cells. So each array formula is wrapped in a function that
captures its result; the block is then written as values, and the book calculated until it rests.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from xl_rc.cells.function import Function
from xl_rc.cells.language import Message
from xl_rc.cells.values import CellError, Grid
from xl_rc.functions import FUNCTIONS
from xl_rc.hosts.headless.addresses import MAX_COLUMN, MAX_ROW, Area, address, position, quoted
from xl_rc.hosts.headless.book import Book
from xl_rc.hosts.headless.elementwise import elementwise
from xl_rc.hosts.headless.exchange import (
    as_grid,
    fitted,
    from_engine,
    new_workbook,
    shown,
    to_engine,
)
from xl_rc.hosts.headless.rewrite import EACH, ONE, SPILLED, Rewriter
from xl_rc.hosts.headless.sheet import Formula, Sheet
from xl_rc.hosts.headless.tokens import CannotEvaluate, is_reference

_CAPTURE = "XLRC_CAPTURE"
_SCRATCH = "xl_rc scratch sheet, longer than any real name"
_NOT_EVALUATED = "#NAME?"
_ENGINE_GAVE_UP = {
    "#CIRC!": "it is part of a circular reference",
    "#N/IMPL!": "it uses a feature that xl-rc calc lacks",
}


class Remark(NamedTuple):
    place: str
    code: str
    text: str


@dataclass(eq=False, slots=True)
class _Job:
    sheet: Sheet
    formula: Formula
    calls: list[int] = field(default_factory=list)
    captured: Grid | None = None
    written: Grid | None = None  # the capture that the engine's cells now hold
    failure: CellError | None = None  # why it has no result of its own

    def place(self, row: int = 0, column: int = 0) -> str:
        area = self.formula.area
        return f"{self.sheet.name}!{address(area.top + row, area.left + column)}"


class Engine:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._workbook = new_workbook(
            [*(sheet.name for sheet in book.sheets), _SCRATCH], book.counts_from_1904
        )
        self._rewriter = Rewriter(book, self._number_call)
        self._call_results: list[Grid] = []
        self._doubts: dict[int, str] = {}  # by call
        self._jobs = [_Job(sheet, f) for sheet in book.sheets for f in sheet.formulas.values()]
        self._job_at = {(job.sheet.name, *job.formula.area[:2]): job for job in self._jobs}
        self._arrays = [job for job in self._jobs if job.formula.kind != "plain"]
        self._asked: Grid = []

        register = self._workbook.register_function
        for name, function in FUNCTIONS.items():
            register(name, partial(self._call, function), min_args=1)
        register(_CAPTURE, self._capture, min_args=2)
        register(SPILLED, self._spilled, min_args=4)
        register(EACH, partial(elementwise, book.counts_from_1904), min_args=2)
        register(ONE, self._one, min_args=3)

    def calculate(self) -> None:
        """Fills in the `result` of every formula."""
        for sheet in self._book.sheets:
            self._load_constants(sheet)
        for number, job in enumerate(self._jobs):
            self._load_formula(number, job)
        abandoned = [job for job in self._jobs if job.failure]
        while True:
            self._abandon_with_dependents(abandoned)
            self._settle()
            abandoned = [job for job in self._jobs if self._read_result(job)]
            if not abandoned:
                return

    def evaluate(self, text: str) -> Grid:
        """A formula that stands in no cell. Raises CannotEvaluate."""
        sheet = self._book.sheets[0].name if self._book.sheets else ""
        first_call = len(self._call_results)
        formula = self._rewriter.rewrite(text, sheet, Area(1, 1, 1, 1))
        self._asked = []
        self._set_formula(_SCRATCH, 1, 1, f"={_CAPTURE}(-1,{formula})")
        self._workbook.evaluate_cell(_SCRATCH, 1, 1)
        calls = list(range(first_call, len(self._call_results)))
        if cause := self._doubt(calls) or _gave_up(self._asked or [[CellError("#N/IMPL!")]]):
            raise CannotEvaluate(cause)
        return [
            [self._explained(value, calls, i, j) for j, value in enumerate(line)]
            for i, line in enumerate(self._asked)
        ]

    def errors(self) -> list[Remark]:
        found = []
        for job in self._jobs:
            for i, j, error in _errors_in(job.formula.result):
                reason = self._explained(error, job.calls, i, j).reason
                if not reason and job.captured and job.captured != [[error]]:
                    is_beyond = i >= len(job.captured) > 1 or j >= len(job.captured[0]) > 1
                    reason = "the array's range is larger than its result" * is_beyond
                found.append(Remark(job.place(i, j), error.code, reason))
        return found

    def notes(self) -> list[Remark]:
        found = []
        for job in self._jobs:
            if job.captured and not job.failure:
                height, width, area = len(job.captured), len(job.captured[0]), job.formula.area
                if height > area.height or width > area.width:
                    text = f"only {area.height}×{area.width} of its {height}×{width} results show"
                    found.append(Remark(job.place(), "", f"{text}; enter it as a larger array"))
        return found

    # What the engine calls back

    def _number_call(self) -> int:
        self._call_results.append([])
        return len(self._call_results) - 1

    def _call(self, function: Function, number: float, *args: Any) -> Any:
        grid = function.evaluate([from_engine(arg) for arg in args])
        self._call_results[int(number)] = grid
        return to_engine(grid[0][0] if len(grid) == 1 and len(grid[0]) == 1 else grid)

    def _one(self, number: float, function: str, value: Any) -> Any:
        self._doubts.pop(int(number), None)
        if isinstance(value, list) and len(value) == len(value[0]) == 1:
            value = value[0][0]
        if isinstance(value, list):
            self._doubts[int(number)] = f"{function} is not supported with an array there"
        elif function == "INDIRECT" and isinstance(value, str) and not is_reference(value):
            self._doubts[int(number)] = "INDIRECT is supported only with a cell address"
        return value

    def _capture(self, number: float, value: Any) -> Any:
        if number < 0:
            self._asked = as_grid(value)
            return 0.0
        job = self._jobs[int(number)]
        job.captured = grid = shown(as_grid(value))
        is_blocked = job.formula.kind == "dynamic" and self._spill_area(job, grid) is None
        return to_engine(CellError("#SPILL!") if is_blocked else grid[0][0])

    def _spilled(self, sheet: float, row: float, column: float, anchor: Any) -> Any:
        job = self._job_at.get((self._book.sheets[int(sheet)].name, int(row), int(column)))
        if job is None or job.formula.kind == "plain":
            return to_engine(CellError("#REF!"))
        if job.failure or not job.captured or from_engine(anchor) == CellError("#SPILL!"):
            return anchor
        area = job.formula.area
        is_fixed = job.formula.kind == "array"
        return to_engine(
            fitted(job.captured, area.height, area.width) if is_fixed else job.captured
        )

    # Loading

    def _load_constants(self, sheet: Sheet) -> None:
        ordered = enumerate(sorted(sheet.constants, key=lambda at: at[::-1]))
        for _, run in groupby(ordered, key=lambda item: (item[1][1], item[1][0] - item[0])):
            cells = [at for _, at in run]
            values = to_engine([[sheet.constants[at]] for at in cells])
            self._workbook.set_values_batch(sheet.name, *cells[0], values)

    def _load_formula(self, number: int, job: _Job) -> None:
        formula, at, first_call = job.formula, job.formula.area[:2], len(self._call_results)
        try:
            if formula.kind == "data table":
                raise CannotEvaluate("what-if data tables are not supported")
            text = self._rewriter.rewrite(
                formula.text, job.sheet.name, formula.area, formula.shift, formula.kind != "plain"
            )
            self._set_formula(job.sheet.name, *at, f"={_CAPTURE}({number},{text})")
        except CannotEvaluate as cause:
            job.failure = _not_evaluated(str(cause))
        job.calls = list(range(first_call, len(self._call_results)))

    def _set_formula(self, sheet: str, row: int, column: int, text: str) -> None:
        try:
            self._workbook.set_formula(sheet, row, column, text)
        except RuntimeError as error:
            is_circular = "#CIRC" in str(error)
            cause = _ENGINE_GAVE_UP["#CIRC!"] if is_circular else "the formula cannot be read"
            raise CannotEvaluate(cause) from None

    # Arrays

    def _settle(self) -> None:
        # Without a circle, each pass puts at least one more array to rest.
        changed: list[_Job] = []
        for _ in range(len(self._arrays) + 1):
            self._workbook.evaluate_all()
            changed = [job for job in self._arrays if not job.failure and self._write_array(job)]
            if not changed:
                return
        for job in changed:
            job.captured = [[CellError("#CIRC!")]]

    def _write_array(self, job: _Job) -> bool:
        """Puts the captured block into the engine. Returns whether any cell changed."""
        grid, formula = job.captured, job.formula
        if grid is None or grid is job.written:
            return False
        job.written, old = grid, formula.result
        if formula.kind == "dynamic":
            area = self._spill_area(job, grid)
            if area is None:
                area, grid = Area(*formula.area[:2], *formula.area[:2]), [[_BLOCKED]]
            if area != formula.area and old:
                self._write_children(job, fitted([[None]], len(old), len(old[0])))
            formula.area = area
        formula.result = fitted(grid, formula.area.height, formula.area.width)
        if formula.result == old:
            return False
        self._write_children(job, formula.result)
        return True

    def _write_children(self, job: _Job, grid: Grid) -> None:
        """All of an array's cells but the first, which holds the formula."""
        top, left = job.formula.area[:2]
        if len(grid[0]) > 1:
            self._workbook.set_values_batch(job.sheet.name, top, left + 1, to_engine([grid[0][1:]]))
        if len(grid) > 1:
            self._workbook.set_values_batch(job.sheet.name, top + 1, left, to_engine(grid[1:]))

    def _spill_area(self, job: _Job, grid: Grid) -> Area | None:
        """Where a dynamic array lands; None if anything is in its way."""
        sheet, (top, left) = job.sheet, job.formula.area[:2]
        area = Area(top, left, top + len(grid) - 1, left + len(grid[0]) - 1)
        if area.height * area.width == 1:
            return area
        others = [
            other.formula.area
            for other in self._arrays
            # A dynamic array holds its cells only once it has been calculated.
            if other.sheet is sheet
            and other is not job
            and (other.formula.kind != "dynamic" or other.formula.result)
        ]
        is_blocked = (
            area.bottom > MAX_ROW
            or area.right > MAX_COLUMN
            or any(map(area.overlaps, others + sheet.merged))
            or any(
                at in sheet.constants or at in sheet.formulas
                for at in area.positions()
                if at != (top, left)
            )
        )
        return None if is_blocked else area

    # Results

    def _read_result(self, job: _Job) -> bool:
        """Sets a plain formula's result. Returns whether the job turns out not to be evaluable."""
        if job.failure:
            return False
        formula = job.formula
        first = shown(as_grid(self._workbook.get_value(job.sheet.name, *formula.area[:2])))
        grid = job.captured or first
        cause = self._doubt(job.calls) or _gave_up(first) or _gave_up(grid)
        if formula.kind == "plain":
            formula.result = [grid[0][:1]]
            # Of our functions' results Excel shows the first; of a range, some other cell.
            is_ours = any(self._call_results[number] for number in job.calls)
            if (len(grid) > 1 or len(grid[0]) > 1) and not is_ours:
                cause = "it gives several values in one cell; enter it as an array formula"
        elif job.captured is None:
            formula.result = fitted(first, formula.area.height, formula.area.width)
        if cause:
            job.failure = _not_evaluated(cause)
        return bool(cause)

    def _doubt(self, calls: list[int]) -> str | None:
        return next((self._doubts[number] for number in calls if number in self._doubts), None)

    def _abandon_with_dependents(self, jobs: list[_Job]) -> None:
        """What stands on a missing result has none either, even if IFERROR would give it one."""
        jobs = list(jobs)
        for job in jobs:  # the list grows as dependents are found
            for dependent in self._dependents(job):
                if not dependent.failure:
                    dependent.failure = _not_evaluated(f"it depends on {job.place()}")
                    jobs.append(dependent)
        for job in jobs:
            area = job.formula.area
            job.formula.result = fitted([[job.failure]], area.height, area.width)
            self._workbook.set_values_batch(
                job.sheet.name, *area[:2], to_engine(job.formula.result)
            )

    def _dependents(self, job: _Job) -> Iterator[_Job]:
        for at in job.formula.area.positions():
            report = self._workbook.dependents(
                f"{quoted(job.sheet.name)}!{address(*at)}", max_results=2**31, max_work=2**31
            )
            for dependent in report.dependents:
                sheet, _, cell = dependent.cell.rpartition("!")
                if sheet.startswith("'"):
                    sheet = sheet[1:-1].replace("''", "'")
                if found := self._job_at.get((sheet, *position(cell))):
                    yield found

    def _explained(self, value: Any, calls: list[int], row: int, column: int) -> Any:
        """The engine drops an error's message; this finds it again among the formula's calls."""
        if not isinstance(value, CellError) or value.message:
            return value
        grids = [self._call_results[number] for number in reversed(calls)]
        for grid in grids:
            if row < len(grid) and column < len(grid[0]) and grid[row][column] == value:
                return grid[row][column]
        errors = (error for grid in grids for _, _, error in _errors_in(grid))
        return next((error for error in errors if error == value), value)


_BLOCKED = CellError("#SPILL!", Message("other cells are in the way of its result"))


def _not_evaluated(cause: str) -> CellError:
    return CellError(_NOT_EVALUATED, Message("not calculated: {cause}", cause=cause))


def _errors_in(grid: Grid) -> Iterator[tuple[int, int, CellError]]:
    for i, line in enumerate(grid):
        if CellError in map(type, line):
            yield from ((i, j, v) for j, v in enumerate(line) if isinstance(v, CellError))


def _gave_up(grid: Grid) -> str | None:
    codes = (error.code for _, _, error in _errors_in(grid))
    return next((_ENGINE_GAVE_UP[code] for code in codes if code in _ENGINE_GAVE_UP), None)
