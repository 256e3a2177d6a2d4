"""Runs the add-in's own VBA in pyOpenVBA's model of Excel.

The model cannot call a DLL or a VBA function from a cell, and lacks a few members. This adds them;
what they do is our reading of Excel's documentation, not Excel.
"""

from datetime import UTC

from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication, _model
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.formula._calc import evaluator, nodes
from pyopenvba.formula._calc import values as sheet_values
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method

from xl_rc.cells.values import CellError
from xl_rc.functions import FUNCTIONS
from xl_rc.hosts.excel.values import ERROR_BASE, ERROR_NUMBERS

CODES = {number: code for code, number in ERROR_NUMBERS.items()}
IN_PLACE_OF_THE_DLLS = """
Private bridge As Object
Public Sub SetBridge(ByVal given As Object)
    Set bridge = given
End Sub
Public Function XlRcStartServer() As Object
    bridge.Connect
    Set XlRcStartServer = bridge
End Function
Public Function XlRcShowFile(ByVal path As String) As Boolean
    XlRcShowFile = bridge.Show(path)
End Function
"""


def read_back(addin):
    """The modules of a built file, as oletools finds them."""
    parser = VBA_Parser(str(addin))
    return {name.partition(".")[0]: code for _, _, name, code in parser.extract_macros()}


def to_com(value):
    if isinstance(value, vba.VBAArray):
        (first, last), *others = value.bounds
        if not others:
            return [to_com(item) for item in value.items]
        columns = range(others[0][0], others[0][1] + 1)
        return [[to_com(value.get([i, j])) for j in columns] for i in range(first, last + 1)]
    if isinstance(value, vba.VBAErrorValue):
        return {"error": ERROR_BASE + value.number}
    if isinstance(value, vba.VBADate):
        return value.to_datetime().replace(tzinfo=UTC)
    assert not isinstance(value, VBAObject), "only values may cross"
    if isinstance(value, vba.VBACurrency):
        return float(value)
    return None if value is vba.EMPTY else int(value) if isinstance(value, vba.VBAInt) else value


def from_com(value):
    if not isinstance(value, tuple):
        return vba.VBAInt(value, "Long") if type(value) is int else value
    if not isinstance(value[0], tuple):
        return vba.VBAArray([(0, len(value) - 1)], items=list(map(from_com, value)))
    items = [from_com(item) for column in zip(*value, strict=True) for item in column]
    return vba.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Bridge(VBAObject):
    """Hands the VBA's calls to `answer(name, args)`."""

    def __init__(self, answer):
        self.answer, self.shown = answer, []

    def ask(self, name, args):
        try:
            return self.answer(name, args)
        except RuntimeError as error:
            raise VBARuntimeError(1003, str(error)) from None

    @method
    def Connect(self):
        self.ask("connect", [])
        return vba.EMPTY

    @method
    def CallUDF(self, module, name, args):
        assert module == "xl_rc.hosts.excel.udfs"
        return from_com(self.ask(name, to_com(args)))

    @method
    def Show(self, path):
        self.shown.append(path)
        return True


class ModelExcel(ExcelApplication):
    def __init__(self, addin, answer, monkeypatch):
        super().__init__()
        self.bridge, self.caller = Bridge(answer), None
        self.described, self.links, self.relinked = {}, vba.EMPTY, []
        self.application._this_workbook = self.add_workbook()
        self._add_members(monkeypatch)
        for name, source in (read_back(addin) | {"XlRcWindows": IN_PLACE_OF_THE_DLLS}).items():
            if name.startswith("XlRc"):
                self.add_module(source, name=name)
            elif name == "ThisWorkbook":
                self.add_module(source.replace("WithEvents ", ""), name=name, kind="document")
        self.interpreter.run("SetBridge", [self.bridge])

    def press(self, macro, tag=""):
        button = type("Button", (VBAObject,), {"Tag": method(lambda _: tag, name="Tag")})
        self.interpreter.run(macro, [button()])

    def cells(self, address):
        """The values of the active sheet, as rows."""
        found = to_com(self.interpreter.run("XlRcValue", [self.range(address)]))
        return [
            [CellError(CODES[v["error"] - ERROR_BASE]) if isinstance(v, dict) else v for v in row]
            for row in (found if isinstance(found, list) else [[found]])
        ]

    def range(self, address):
        return self.application.ActiveSheet().vba_get("Range", [address])

    def _add_members(self, monkeypatch):
        def add(owner, name, action, parameters=()):
            spec = MemberSpec(name, "method", action, parameters=parameters)
            monkeypatch.setitem(owner._vba_members, name.lower(), spec)

        def describe(_, macro, summary, category, helps):
            self.described[macro] = summary, category, helps.items

        def new_book(books, template=vba.MISSING):
            if template is vba.MISSING:
                return books.Add()
            return books.Open(template.replace("\\", "/"))

        described = ("Macro", "Description", "Category", "ArgumentDescriptions")
        add(_model.Application, "MacroOptions", describe, described)
        add(_model.Application, "Caller", lambda _: self.caller)
        add(_model.Application, "OperatingSystem", lambda _: "a model")
        add(_model.Workbooks, "Add", new_book, ("Template",))
        add(_model.Workbook, "IsAddin", lambda _: False)
        add(_model.Workbook, "LinkSources", lambda *_: self.links, ("Type",))
        add(
            _model.Workbook,
            "ChangeLink",
            lambda _, *a: self.relinked.append(a[:2]),
            ("a", "b", "c"),
        )
        add(_model.Range, "Dirty", lambda _: vba.EMPTY)

        built_in = evaluator.Context._call
        monkeypatch.setattr(
            evaluator.Context,
            "_call",
            lambda context, node: (
                self._call_from_cell(context, node)
                if node.name.upper() in FUNCTIONS
                else sheet_values.NAME
                if node.name.lower().startswith("_xludf.")
                else built_in(context, node)
            ),
        )

    def _call_from_cell(self, context, node):
        def cells(sheet, *edges):
            owner = context.book.calculator._worksheet(sheet)
            return _model.Range(owner, [_model.Area(*edges, sheet)])

        def argument(item):
            value = vba.MISSING if isinstance(item, nodes.Missing) else context.evaluate(item)
            if isinstance(value, sheet_values.Reference):
                area = value.area
                return cells(area.sheet, area.top, area.left, area.bottom, area.right)
            if isinstance(value, sheet_values.CellError):
                return vba.VBAErrorValue(ERROR_NUMBERS[value.code])
            return value

        def shown(value):
            return (
                sheet_values.CellError(CODES[value["error"] - ERROR_BASE])
                if isinstance(value, dict)
                else value
            )

        args = [argument(item) for item in node.args]
        self.caller = cells(context.sheet, *[context.row, context.column] * 2)
        result = to_com(self.interpreter.run(node.name, args))
        if not isinstance(result, list):
            return shown(result)
        rows = result if isinstance(result[0], list) else [result]
        return sheet_values.Array([[shown(value) for value in row] for row in rows])
