"""The worksheet functions. Each family module declares its own in `DECLARATIONS`."""

from xl_rc.cells.function import Function
from xl_rc.functions import columns, flexure, punching, slabs

FUNCTIONS = {
    declaration.name: Function(declaration)
    for family in (columns, slabs, flexure, punching)
    for declaration in family.DECLARATIONS
}
