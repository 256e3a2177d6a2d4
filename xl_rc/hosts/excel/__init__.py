"""Excel on Windows: VBA wrapper → the xlwings DLL → its COM server → our function."""
