"""The worksheet functions. Each family module declares its own in `DECLARATIONS`."""

from xl_rc.cells.function import Function
from xl_rc.functions import columns, diagrams, flexure, punching, sections, slabs, slender_columns

FUNCTIONS = {
    declaration.name: Function(declaration)
    for family in (columns, slabs, flexure, punching, diagrams, slender_columns, sections)
    for declaration in family.DECLARATIONS
}
