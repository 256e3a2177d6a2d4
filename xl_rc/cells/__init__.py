"""How a worksheet function is declared and called: cell values in, cell values out."""
