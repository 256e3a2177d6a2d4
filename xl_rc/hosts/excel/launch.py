"""How the COM server is started. The add-in and `xl-rc doctor` do it alike."""

import ctypes
import sys
from contextlib import chdir
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from xl_rc.hosts.installing import PYTHON_FLAGS, SetupError, windowless_python

XLWINGS_VERSION = "0.37.8"  # the DLL has it in its name; pyproject.toml pins the same
UDF_MODULE = "xl_rc.hosts.excel.udfs"


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{XLWINGS_VERSION}.dll"


@dataclass(frozen=True)
class Launch:
    python: Path
    dll_folder: Path

    @classmethod
    def of_this_python(cls) -> "Launch":
        python = windowless_python()
        try:
            files = metadata.files("xlwings") or []
        except metadata.PackageNotFoundError:
            files = []
        folders = [Path(str(f.locate())).resolve().parent for f in files if f.name == dll_name(64)]
        folders += [python.parent, python.parent.parent]
        return cls(python, next((f for f in folders if (f / dll_name(64)).exists()), folders[-1]))

    @property
    def command(self) -> str:
        """Run from the interpreter's folder: the DLL takes only ANSI text, which may lack ř."""
        flags = " ".join(PYTHON_FLAGS)
        return f".\\{self.python.name} {flags} -m xl_rc.hosts.excel.server $(CLSID)"

    def connect(self, start: int = 1) -> Any:
        """A new server's COM object, through the DLL, as `XlRcStartServer` gets it in VBA."""
        if sys.platform != "win32":
            raise SetupError("the xlwings DLL runs only on Windows")
        import pythoncom

        pointer_size = ctypes.sizeof(ctypes.c_void_p)
        dll = ctypes.WinDLL(str(self.dll_folder / dll_name(8 * pointer_size)))
        variant = ctypes.create_string_buffer(24)
        with chdir(self.python.parent):
            if start > 1:
                unused = ctypes.create_string_buffer(24)
                dll.XLPyDLLActivateAuto(unused, f"{self.command} {start - 1}".encode(), -1)
            failed = dll.XLPyDLLActivateAuto(variant, f"{self.command} {start}".encode(), 1)
        content = ctypes.c_void_p.from_buffer(variant, 8).value or 0
        if failed:
            raise SetupError(ctypes.wstring_at(content).splitlines()[0])
        return pythoncom.ObjectFromAddress(content, pythoncom.IID_IDispatch)


def call(server: Any, name: str, args: list[Any]) -> Any:
    """What the add-in's VBA does with that object."""
    method, dispatch_method = server.GetIDsOfNames("CallUDF"), 1
    return server.Invoke(method, 0, dispatch_method, True, UDF_MODULE, name, args)
