"""Punching without shear reinforcement (EN 1992-1-1 6.4), measured on drawn perimeters.

Lengths in mm, forces in kN, stresses in MPa, soil pressure in kPa. The column is centred on
the origin with c1 along x; the free edges lie towards -x and -y.
"""

from itertools import pairwise, product
from math import pi, sqrt

from scipy.optimize import minimize_scalar
from shapely import MultiPoint, clip_by_rect

BETA = {"interior": 1.15, "edge": 1.4, "corner": 1.5}
GAMMA_C = 1.5
K_MAX = 1.5
FAR = 1e6  # beyond any perimeter
ARC_SEGMENTS = 128  # per quarter circle: lengths short by 6e-6, areas by 3e-5


class _Plan:
    """The slab, and the column swept to each choice of its free edges."""

    def __init__(self, c1, c2, position, overhang_1, overhang_2):
        # A round column is a point with a radius, which keeps its offsets true circles.
        self.radius, x, y = (c1 / 2, 0, 0) if c2 == "round" else (0, c1 / 2, c2 / 2)
        edge_1, edge_2 = position != "interior", position == "corner"
        self.slab = (
            -(x + self.radius + overhang_1) if edge_1 else -FAR,
            -(y + self.radius + overhang_2) if edge_2 else -FAR,
            FAR,
            FAR,
        )
        lefts = [-FAR, -x] if edge_1 else [-x]
        bottoms = [-FAR, -y] if edge_2 else [-y]
        self.shapes = [
            MultiPoint(list(product((left, x), (bottom, y)))).convex_hull
            for left, bottom in product(lefts, bottoms)
        ]

    def shortest(self, a):
        """(index of the shape, length, enclosed area) of the shortest perimeter at a."""
        zones = [shape.buffer(self.radius + a, quad_segs=ARC_SEGMENTS) for shape in self.shapes]
        lengths = [clip_by_rect(zone.exterior, *self.slab).length for zone in zones]
        # Shapes coincide at a flush edge; rounding noise must not look like a change of shape.
        i = next(i for i, length in enumerate(lengths) if length < min(lengths) + 1e-6)
        return i, lengths[i], clip_by_rect(zones[i], *self.slab).area


def _u0(c1, c2, d, position, overhang_1, overhang_2):
    """6.4.5(3), plus the legs that cross the overhangs."""
    if c2 == "round":
        c1 = c2 = pi * c1 / 4  # the square of equal periphery
    lengths = [2 * (c1 + c2)]
    if position != "interior":
        lengths.append(c2 + min(3 * d, 2 * c1) + 2 * overhang_1)
    if position == "corner":
        lengths.append(c1 + min(3 * d, 2 * c2) + 2 * overhang_2)
        lengths.append(min(3 * d, c1 + c2) + overhang_1 + overhang_2)
    return min(lengths)


def _worst(check, a_max):
    """The check with the greatest ratio in 0 < a <= a_max."""

    def around_jumps(low, high):
        # The enclosed area jumps with the shape, and the worst perimeter is often just before.
        if low["shape"] == high["shape"]:
            return []
        if high["a"] - low["a"] < 1e-5 * high["a"]:
            return [low, high]
        middle = check((low["a"] + high["a"]) / 2)
        return around_jumps(low, middle) + around_jumps(middle, high)

    grid = [check(a_max * max(i / 16, 1e-4)) for i in range(17)]
    found = grid + [side for pair in pairwise(grid) for side in around_jumps(*pair)]
    for shape in {each["shape"] for each in found}:
        piece = sorted((each["a"], each["ratio"]) for each in found if each["shape"] == shape)
        i = piece.index(max(piece, key=lambda sample: sample[1]))
        low, high = piece[max(i - 1, 0)][0], piece[min(i + 1, len(piece) - 1)][0]
        peak = minimize_scalar(
            lambda a: -check(a)["ratio"], bounds=(low, high), options={"xatol": 2e-5 * high}
        )
        found.append(check(float(peak.x)))
    return max(found, key=lambda each: each["ratio"])


def punching(
    V_Ed, c1, c2, d, rho_l, fck, position="interior", beta=None, soil_pressure=0,
    overhang_1=0, overhang_2=0,
):  # fmt: skip
    """The checks at the column face and on the governing control perimeter, by name."""
    beta = beta or BETA[position]
    plan = _Plan(c1, c2, position, overhang_1, overhang_2)
    k = min(1 + sqrt(200 / d), 2)
    v_min = 0.035 * k**1.5 * sqrt(fck)  # (6.3N)
    v_c = max(0.18 / GAMMA_C * k * (100 * min(rho_l, 0.02) * fck) ** (1 / 3), v_min)  # (6.47)

    def check(a):
        shape, u1, area = plan.shortest(a)
        V_Ed_red = V_Ed - soil_pressure * area / 1e6  # (6.48)
        v_Ed_1 = beta * V_Ed_red * 1e3 / (u1 * d)
        v_Rd_c = v_c * 2 * d / a  # (6.50)
        result = {"a": a, "u1": u1, "V_Ed_red": V_Ed_red, "v_Ed_1": v_Ed_1, "v_Rd_c": v_Rd_c}
        return result | {"shape": shape, "ratio": v_Ed_1 / v_Rd_c}

    result = _worst(check, 2 * d) if soil_pressure else check(2 * d)
    ratio = result.pop("ratio")
    del result["shape"]

    u0 = _u0(c1, c2, d, position, overhang_1, overhang_2)
    v_Ed_0 = beta * V_Ed * 1e3 / (u0 * d)  # (6.53)
    v_Rd_max = 0.4 * 0.6 * (1 - fck / 250) * fck / GAMMA_C  # with nu from (6.6N)
    utilisation = max(v_Ed_0 / v_Rd_max, ratio)
    if utilisation <= 1:
        verdict = "OK"
    else:
        verdict = "REINFORCE" if v_Ed_0 <= v_Rd_max and ratio <= K_MAX else "FAIL"
    face = {"u0": u0, "v_Ed_0": v_Ed_0, "v_Rd_max": v_Rd_max}
    return {"utilisation": utilisation, "verdict": verdict} | face | result
