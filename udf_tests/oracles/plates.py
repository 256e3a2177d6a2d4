"""Design moments of a plate as a linear program over its facets."""

import numpy as np
from scipy.optimize import linprog


def least_steel(mx, my, mxy, skew=90):
    """Bottom-face (m1, m2) >= 0 of least sum that covers the moment on every facet.

    The bars run along x and at `skew` degrees from x towards y. For the top face, negate
    all three moments.
    """
    scale = max(abs(mx), abs(my), abs(mxy)) or 1  # the solver's tolerances are absolute
    step = np.radians(0.5)
    theta = np.arange(360) * step
    for _ in range(3):
        cos, sin = np.cos(theta), np.sin(theta)
        demand = (mx * cos**2 + my * sin**2 + mxy * np.sin(2 * theta)) / scale
        supply = np.column_stack([cos**2, np.cos(theta - np.radians(skew)) ** 2])
        result = linprog(
            [1, 1],
            A_ub=-supply,
            b_ub=-demand,
            options={"presolve": False, "primal_feasibility_tolerance": 1e-10},
        )
        if not result.success:
            raise RuntimeError(result.message)
        # The optimum is a corner between two facets, which splits the sum wrongly by about
        # their spacing: crowd more facets around the tightest one and solve again.
        tightest = theta[np.argmin(result.slack)]
        theta = np.append(theta, tightest + np.linspace(-2 * step, 2 * step, 121))
        step /= 30
    m1, m2 = (max(0.0, float(m)) * scale for m in result.x)
    return m1, m2
