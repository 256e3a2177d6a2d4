"""Control perimeters round a column (6.4.2), and the periphery u0 (6.4.5(3))."""

from dataclasses import dataclass
from functools import reduce
from math import inf, pi

from xl_rc.core.arrays import Values, any_true, minimum, where


@dataclass(frozen=True)
class Column:
    """A round column has c1 = c2 = its diameter.

    An overhang is the clear distance to the free edge along c1 or c2; infinite if there is none.
    """

    c1: Values
    c2: Values
    is_round: Values
    overhang_1: Values = inf
    overhang_2: Values = inf


@dataclass(frozen=True)
class Perimeter:
    """One shape of perimeter, as a function of the distance a from the column face."""

    length_at_face: Values
    area_at_face: Values
    turn: float  # the angle of its arcs together

    def length(self, a: Values) -> Values:
        return self.length_at_face + self.turn * a

    def area(self, a: Values) -> Values:
        """The slab area that it encloses."""
        return self.area_at_face + (self.length_at_face + self.turn * a / 2) * a


def shapes(column: Column) -> list[Perimeter]:
    """The closed perimeter (figure 6.13), and those that run to the free edges (figure 6.15).

    A shape is infinitely long for a column that lacks its edge. One that would cross a free edge
    is never the shortest, so the area of the shortest always lies inside the slab.
    """
    # A round column is a point, grown by its radius.
    radius = where(column.is_round, column.c1 / 2, 0.0)
    c1, c2 = column.c1 - 2 * radius, column.c2 - 2 * radius
    leg_1, leg_2 = c1 + radius + column.overhang_1, c2 + radius + column.overhang_2

    def grown(length: Values, area: Values, turn: float) -> Perimeter:
        core = Perimeter(length, area, turn)
        return Perimeter(core.length(radius), core.area(radius), turn)

    found = [grown(2 * (c1 + c2), c1 * c2, 2 * pi)]
    if any_true(leg_1 < inf):
        found.append(grown(c2 + 2 * leg_1, leg_1 * c2, pi))
    if any_true(leg_2 < inf):
        found.append(grown(c1 + 2 * leg_2, leg_2 * c1, pi))
        found.append(grown(leg_1 + leg_2, leg_1 * leg_2, pi / 2))
    return found


def periphery(column: Column, d: Values) -> Values:
    """u0: the flush value of 6.4.5(3) plus the legs across the overhangs, whichever is shortest.

    The clause has no rule for a round column at an edge: it counts as the square of equal
    periphery.
    """
    scale = where(column.is_round, pi / 4, 1.0)
    c1, c2 = column.c1 * scale, column.c2 * scale
    k1, k2 = column.overhang_1, column.overhang_2
    closed = 2 * (c1 + c2)
    edge_1 = c2 + minimum(3 * d, 2 * c1) + 2 * k1
    edge_2 = c1 + minimum(3 * d, 2 * c2) + 2 * k2
    corner = minimum(3 * d, c1 + c2) + k1 + k2
    return reduce(minimum, (closed, edge_1, edge_2, corner))
