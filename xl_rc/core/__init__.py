"""Engineering on numpy values, in N, mm and MPa. Clauses refer to EN 1992-1-1:2004."""
