"""Section resistance from plane strains and a root finder (EN 1992-1-1 6.1).

Lengths in mm, strengths in MPa, results in kN and kNm. Tension is positive, and a positive
moment stretches the face where As1 lies.
"""

from scipy.optimize import brentq
from shapely import LineString, box, get_coordinates
from structuralcodes.codes import ec2_2004 as ec2

E_S = 200_000
LABELS = ("0", "6", "1", "2", "3", "4", "5", "4'", "3'", "2'", "1'", "6'")


class _Section:
    """An outline whose y is the depth below the compressed face, with (area, depth) bars."""

    def __init__(self, outline, bars, fck, fyk, alpha_cc, gamma_c, gamma_s):
        self.outline, self.bars = outline, bars
        excess = max(fck - 50, 0)
        self.lam = 0.8 - excess / 400  # (3.19), (3.20)
        self.eta_fcd = (1 - excess / 200) * ec2.fcd(fck, alpha_cc, gamma_c)  # (3.21), (3.22)
        self.fyd = ec2.fyd(fyk, gamma_s)
        self.eps_cu = ec2.eps_cu3(fck)

    def resultant(self, strain_at, block_depth):
        """N and M about the centroid of the gross concrete."""
        forces = [
            (area * max(-self.fyd, min(E_S * strain_at(y), self.fyd)), y) for area, y in self.bars
        ]
        if block_depth > 0:
            left, _, right, _ = self.outline.bounds
            block = self.outline & box(left, 0, right, block_depth)
            forces.append((-self.eta_fcd * block.area, block.centroid.y))
        centre = self.outline.centroid.y
        return sum(f for f, _ in forces) / 1e3, sum(f * (y - centre) for f, y in forces) / 1e6

    def crushing(self, x):
        """N, M and x when the face crushes with the neutral axis at depth x."""
        return *self.resultant(lambda y: self.eps_cu * (y - x) / x, self.lam * x), x

    def pure_bending(self):
        if not any(area for area, _ in self.bars):
            return 0.0, 0.0, 0.0
        x = brentq(lambda x: self.crushing(x)[0], 1e-9, self.outline.bounds[3])
        return 0.0, self.crushing(x)[1], x


def _half_diagram(section, h, eps_0):
    """Points 0 to 6 for the moment that stretches the first bar layer."""
    (_, d), (_, d2) = section.bars
    x_bal = brentq(lambda x: E_S * section.eps_cu * (d - x) / x - section.fyd, 1e-9, d)
    points = {
        "0": (*section.resultant(lambda y: -eps_0, h), None),
        "1": section.crushing(d),
        "2": section.crushing(x_bal),
        "3": section.pure_bending(),
        "4": section.crushing(d2),
        "5": (*section.resultant(lambda y: 1.0, 0), None),  # any strain past yield
    }
    # In a thin section point 4 comes before point 3, so the labels do not give the order.
    order = ["0", *sorted("1234", key=lambda label: -points[label][2]), "5"]
    boundary = LineString([points[label][:2] for label in order])
    N0, M0, _ = points["0"]
    e = M0 / N0 - max(h / 30, 20) / 1e3  # 6.1(4), from point 0's line of action
    # The ray starts just off the origin, which is on the boundary of a section with no steel.
    ray = LineString([(N, e * N) for N in (1e-9 * N0, 2 * N0)])
    N6, M6 = max(get_coordinates(ray & boundary).tolist())  # the crossing nearest the origin
    return points | {"6": (N6, M6, None)}


def id_points(
    b, h, As1, As2, d1, d2, fck, fyk=500, eps_c="c3", alpha_cc=1, gamma_c=1.5, gamma_s=1.15
):
    """Label -> (N, M, x) of the twelve points; x is from the compressed face, or None."""
    eps_0 = {"c2": ec2.eps_c2, "c3": ec2.eps_c3}[eps_c](fck)

    def half(bars):
        section = _Section(box(0, 0, b, h), bars, fck, fyk, alpha_cc, gamma_c, gamma_s)
        return _half_diagram(section, h, eps_0)

    points = half([(As1, h - d1), (As2, d2)])
    upside_down = half([(As2, h - d2), (As1, d1)])
    points |= {label + "'": (N, -M, x) for label, (N, M, x) in upside_down.items()}
    return {label: points[label] for label in LABELS}


def bending_resistance(
    As, b, d, fck, fyk=500, As2=0, d2=None, b_w=None, h_f=None,
    alpha_cc=1, gamma_c=1.5, gamma_s=1.15,
):  # fmt: skip
    """(M_Rd, x) in pure bending; with b_w and h_f, b is the flange width of a T."""
    # Concrete below the tension steel is cracked, so the outline may stop at d.
    outline = box(0, 0, b, d) if b_w is None else box(0, 0, b_w, d) | box(0, 0, b, h_f)
    bars = [(As, d), (As2, d2)] if As2 else [(As, d)]
    return _Section(outline, bars, fck, fyk, alpha_cc, gamma_c, gamma_s).pure_bending()[1:]
