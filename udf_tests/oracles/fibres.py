"""A rectangle's N-M curve from thin layers and a dense sweep of figure 6.1, for every law."""

import numpy as np
from shapely import LineString, Polygon
from structuralcodes.codes import ec2_2004 as ec2

FYD = 500 / 1.15


def concrete_law(law, fck):
    """The stress for a shortening, the strain at the peak, and the ultimate strain."""
    fcd, fcm = fck / 1.5, fck + 8
    if law == "parabola":
        peak, n = min(ec2.eps_c2(fck), ec2.eps_cu2(fck)), ec2.n_parabolic_rectangular(fck)
        return lambda e, _: fcd * (1 - (1 - np.clip(e / peak, 0, 1)) ** n), peak, ec2.eps_cu2(fck)
    if law == "bilinear":
        return (
            lambda e, _: np.interp(e, [0, ec2.eps_c3(fck)], [0, fcd]),
            ec2.eps_c3(fck),
            ec2.eps_cu3(fck),
        )
    if law == "block":
        lam, eta = min(0.8, 0.8 - (fck - 50) / 400), min(1, 1 - (fck - 50) / 200)
        return lambda e, most: eta * fcd * (e > (1 - lam) * most), ec2.eps_c3(fck), ec2.eps_cu3(fck)
    f, peak, E = fcd if law == "sargin" else fcm, ec2.eps_c1(fcm), 1.05 * ec2.Ecm(fcm)

    def sargin(e, _):  # Holan, (1.2.6) and (1.2.9)
        e = np.maximum(e, 0)
        return (E * e - f * (e / peak) ** 2) / (E * e / f - 2 * e / peak + 1)

    return sargin, peak, ec2.eps_cu1(fck)


def forces(section, law, top, bottom, k=1.0, is_net=False, layers=2000):
    """(N, M) in kN and kNm for these shortenings of the faces. `k` is that of class B steel."""
    b, h, As1, As2, d1, d2, fck = section
    stress = concrete_law(law, fck)[0]
    top, bottom = np.c_[top], np.c_[bottom]
    depths, bar_depths = (np.arange(layers) + 0.5) * h / layers, np.array([h - d1, d2])
    most = np.maximum(top, bottom)
    concrete = stress(top + (bottom - top) * depths / h, most) * b * h / layers
    strain = top + (bottom - top) * bar_depths / h
    steel = np.sign(strain) * np.interp(abs(strain), [0, FYD / 2e5, 0.05], [0, FYD, k * FYD])
    steel = (steel - is_net * stress(strain, most)) * (As1, As2)
    M = concrete @ (h / 2 - depths) + steel @ (h / 2 - bar_depths)
    return -(concrete.sum(1) + steel.sum(1)) / 1e3, M / 1e6


def diagram(section, law, eps_ud=10.0, **others):
    """The polygon of (N, M), and its point in uniform compression."""
    _, h, _, _, d1, d2, fck = section
    _, peak, ultimate = concrete_law(law, fck)
    sides = []
    for d in (h - d1, h - d2):
        far = np.linspace(peak, 0, 80)
        near = peak + (peak - far) * (ultimate - peak) / peak
        x = np.linspace(h, d * ultimate / (ultimate + eps_ud), 400)
        in_a = -eps_ud + (ultimate + eps_ud) * np.linspace(1, 0, 200) ** 0.5
        near = np.r_[near, np.full(400, ultimate), in_a]
        far = np.r_[far, ultimate * (1 - h / x), in_a - (in_a + eps_ud) * h / d]
        sides.append((near, far))
    up, down = (
        forces(section, law, *sides[0], **others),
        forces(section, law, *sides[1][::-1], **others),
    )
    return Polygon(np.r_[np.transpose(up), np.transpose(down)[::-1]]), np.transpose(up)[0]


def ray_utilisation(polygon, N, M):
    size = np.hypot(N, M)
    hit = polygon.exterior.intersection(LineString([(0, 0), (1e6 * N / size, 1e6 * M / size)]))
    return size / max(np.hypot(point.x, point.y) for point in getattr(hit, "geoms", [hit]))
