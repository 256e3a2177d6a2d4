"""Punching of a slab or raft without shear reinforcement (6.4.3 to 6.4.5)."""

from dataclasses import dataclass
from math import inf, nan
from typing import NamedTuple

import numpy as np

from xl_rc.core.arrays import Values, any_true, maximum, minimum, where
from xl_rc.core.perimeters import Column, Perimeter, periphery, shapes


class ControlSection(NamedTuple):
    a: Values
    u: Values
    V_red: Values


@dataclass(frozen=True)
class Punching:
    u0: Values
    v_Ed_0: Values
    a: Values
    u1: Values
    V_Ed_red: Values
    v_Ed_1: Values
    v_Rd_c: Values  # at a, so with the factor 2d/a
    u_out: Values


def size_factor(d: Values) -> Values:
    """k in (6.47)"""
    return minimum(1 + np.sqrt(200 / d), 2.0)


def v_min(k: Values, fck: Values, factor: Values) -> Values:
    """(6.3N), whose recommended factor is 0.035."""
    return factor * k**1.5 * np.sqrt(fck)


def v_Rd_c(C_Rd_c: Values, k: Values, rho_l: Values, fck: Values, v_min: Values) -> Values:
    """(6.47), with no axial stress."""
    return maximum(C_Rd_c * k * np.cbrt(100 * minimum(rho_l, 0.02) * fck), v_min)


def strength_reduction(fck: Values) -> Values:
    """ν: (6.6N)"""
    return 0.6 * (1 - fck / 250)


def check(
    V_Ed: Values, beta: Values, column: Column, d: Values, v_Rd_c: Values, soil_pressure: Values
) -> Punching:
    """The stresses at the column face and on the governing control perimeter."""
    u0 = periphery(column, d)
    a, u1, V_red = governing_section(V_Ed, column, d, soil_pressure)
    return Punching(
        u0=u0,
        v_Ed_0=beta * V_Ed / (u0 * d),  # (6.53)
        a=a,
        u1=u1,
        V_Ed_red=V_red,
        v_Ed_1=beta * V_red / (u1 * d),  # (6.38), (6.49)
        v_Rd_c=v_Rd_c * 2 * d / a,  # (6.50)
        u_out=beta * V_Ed / (v_Rd_c * d),  # (6.54), with no relief from the soil
    )


def governing_section(
    V_Ed: Values, column: Column, d: Values, soil_pressure: Values
) -> ControlSection:
    """The section in 0 < a ≤ 2d with the greatest v_Ed/v_Rd, which goes as a·V_red/u: 6.4.4(2).

    Each shape is searched over the distances at which it is the shortest. With no soil pressure
    the ratio only rises, so a = 2d.
    """
    candidates = shapes(column)
    worst, worst_ratio = ControlSection(nan, nan, nan), -inf
    for shape in candidates:
        start, end = _span_as_shortest(shape, candidates, 2 * d)
        a = maximum(_peak(shape, V_Ed, soil_pressure, end), start)
        section = ControlSection(a, shape.length(a), V_Ed - soil_pressure * shape.area(a))  # (6.48)
        ratio = a * section.V_red / section.u
        # A later shape lies further out, so it takes a tie: that keeps a = 2d under no load.
        governs = (start <= end) & (end > 0) & (ratio >= worst_ratio)
        worst_ratio = where(governs, ratio, worst_ratio)
        worst = ControlSection(
            *(where(governs, *both) for both in zip(section, worst, strict=True))
        )
    return worst


def _span_as_shortest(
    shape: Perimeter, candidates: list[Perimeter], limit: Values
) -> tuple[Values, Values]:
    """From and to which distance no other shape is shorter. The span may be empty."""
    start, end = 0.0, limit
    for other in candidates:
        if other is shape:
            continue
        excess = shape.length_at_face - other.length_at_face
        if other.turn == shape.turn:
            end = where(excess > 0, -1.0, end)
        elif other.turn > shape.turn:
            start = maximum(start, excess / (other.turn - shape.turn))
        else:
            end = minimum(end, excess / (other.turn - shape.turn))
    return start, end


def _peak(shape: Perimeter, V_Ed: Values, pressure: Values, end: Values) -> Values:
    """Where a·V_red/u is greatest, up to `end`.

    Its slope has the sign of g = V_red·u(0) − pressure·a·u², which falls and is concave. So
    Newton's method comes down from `end` to the root and never overshoots.
    """
    if not any_true(pressure > 0):
        return end
    a = maximum(end, 0.0)
    while True:
        u = shape.length(a)
        g = (V_Ed - pressure * shape.area(a)) * shape.length_at_face - pressure * a * u * u
        step = where(g < 0, g / (2 * pressure * u * (u + shape.turn * a / 2)), 0.0)
        previous, a = a, maximum(a + step, 0.0)
        if not any_true(previous - a > 1e-12 * previous):
            return a
