"""The programs that call the functions. Each is made from the declarations."""
