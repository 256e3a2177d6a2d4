"""The worksheet functions. Each family module declares its own in `DECLARATIONS`."""

from xl_rc.cells.function import Function
from xl_rc.functions import (
    columns,
    cover,
    cracking,
    deflection,
    detailing,
    diagrams,
    flexure,
    properties,
    punching,
    reinforcement,
    sections,
    shear,
    slabs,
    slender_columns,
)

FUNCTIONS = {
    declaration.name: Function(declaration)
    for family in (
        columns,
        slabs,
        flexure,
        reinforcement,
        detailing,
        cover,
        shear,
        cracking,
        deflection,
        diagrams,
        slender_columns,
        sections,
        punching,
        properties,
    )
    for declaration in family.DECLARATIONS
}
