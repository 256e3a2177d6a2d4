"""Finds what a sheet name, a defined name or a structured reference in a formula means."""

import re

from xl_rc.hosts.headless.addresses import MAX_COLUMN, MAX_ROW, Area
from xl_rc.hosts.headless.book import Book, Table
from xl_rc.hosts.headless.tokens import CannotEvaluate, Token


class References:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._sheets = {sheet.name.lower(): sheet for sheet in book.sheets}
        self._used: dict[str, Area] = {}

    def sheet(self, written: str) -> str:
        if "[" in written:
            raise CannotEvaluate("it reads another workbook")
        if written.lower() not in self._sheets:
            raise CannotEvaluate(f"there is no sheet {written}")
        return self._sheets[written.lower()].name

    def sheets_between(self, span: str) -> list[str]:
        names = [sheet.name for sheet in self._book.sheets]
        first, last = sorted(names.index(self.sheet(end)) for end in span.split(":", 1))
        return names[first : last + 1]

    def definition(self, name: Token, sheet: str) -> str | None:
        # [0] is this workbook; a chart may also call it by its file name.
        is_global = name.prefix == "[0]" or re.search(r"^[^[]*\.xls[xm]$", name.prefix)
        scope = "" if is_global else self.sheet(name.prefix or sheet).lower()
        key, names = name.text.lower(), self._book.names
        return names.get((scope, key), names.get(("", key)))

    def table_cells(self, token: Token, row: int) -> tuple[str, Area] | None:
        """The sheet and cells of a reference such as Moments[[#This Row],[mx]]."""
        name, bracket, rest = token.text.partition("[")
        table = self._book.tables.get(name.lower())
        return (table.sheet, _table_area(table, bracket + rest, row)) if table else None

    def trimmed(self, sheet: str, area: Area) -> Area:
        """A whole column or row, cut to the part of the sheet that is in use."""
        if area.height < MAX_ROW and area.width < MAX_COLUMN:
            return area
        if sheet not in self._used:
            self._used[sheet] = self._sheets[sheet.lower()].used_area()
        if area.height == MAX_ROW:
            area = area._replace(bottom=self._used[sheet].bottom)
        return area._replace(right=self._used[sheet].right) if area.width == MAX_COLUMN else area


def _table_area(table: Table, brackets: str, row: int) -> Area:
    top, left, bottom, right = table.area
    first, last = top + table.header_rows, bottom - table.totals_rows
    spans = {
        "#all": (top, bottom),
        "#data": (first, last),
        "#headers": (top, first - 1),
        "#totals": (last + 1, bottom),
        "#this row": (max(row, first), min(row, last)),
    }
    rows, columns = [], []
    for item in re.findall(r"\[((?:'.|[^\[\]'])+)\]", brackets.lower()):
        name = re.sub(r"'(.)", r"\1", item)
        if item in spans:
            rows.append(spans[item])
        elif name in table.columns:
            columns.append(left + table.columns.index(name))
        else:
            raise CannotEvaluate(f"the table has no column [{item}]")
    rows, columns = rows or [spans["#data"]], columns or [left, right]
    area = Area(min(r[0] for r in rows), min(columns), max(r[1] for r in rows), max(columns))
    if area.height < 1:
        raise CannotEvaluate(f"the table has no such rows as {brackets}")
    return area
