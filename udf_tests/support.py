"""Builds, calculates and reads workbooks for the tests."""

import io
import zipfile

import openpyxl
from click.testing import CliRunner
from openpyxl.worksheet.formula import ArrayFormula

from xl_rc.cli import commands
from xl_rc.hosts.headless import recalculate


def run(*args):
    return CliRunner().invoke(commands, [str(arg) for arg in args], catch_exceptions=False)


def workbook(cells):
    """An openpyxl workbook from {"A1": value, "Other!B2:C3": array formula}."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for place, value in cells.items():
        name, _, area = place.rpartition("!")
        name = name or "S"
        sheet = book[name] if name in book.sheetnames else book.create_sheet(name)
        sheet[area.split(":")[0]] = ArrayFormula(area, value) if ":" in area else value
    return book


def to_bytes(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def stored(data):
    """The saved results, as openpyxl reads them."""
    return openpyxl.load_workbook(io.BytesIO(data), data_only=True)


def calculated(book):
    """Sheet S after a recalculation, and the listed errors by place."""
    book = workbook(book) if isinstance(book, dict) else book
    result = recalculate(book if isinstance(book, bytes) else to_bytes(book))
    return stored(result.data)["S"], {e.place: f"{e.code} {e.text}" for e in result.errors}


def values(sheet, area):
    return [[cell.value for cell in row] for row in sheet[area]]


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    contents = parts(data)
    assert old.encode() in contents[part]
    return zipped(contents | {part: contents[part].replace(old.encode(), new.encode())})


def code(value):
    """The code of an error value; None for anything else, text included."""
    return getattr(value, "code", None)
