"""Punching of slabs and rafts."""

from math import inf
from typing import Any

import numpy as np

from xl_rc.cells.case import Case
from xl_rc.cells.declaration import Argument, Declaration, Option, Output
from xl_rc.cells.kinds import Choice, Number
from xl_rc.core import punching
from xl_rc.core.arrays import any_true, maximum, where
from xl_rc.core.perimeters import Column, shapes
from xl_rc.functions import concrete_shear, materials
from xl_rc.functions.common import DEPTH, KN, KPA, SIZE

POSITIONS = ("interior", "edge", "corner")
_ROUND = inf
_OVERHANG = Number("mm", 10, 100_000, or_zero=True)
_V_RD_MAX = "v_rd_max_factor·ν·fcd"
_V_RD_C = "max(C_Rd,c·k·(100·min(rho_l, 0.02)·fck)^(1/3), v_min)·2d/a"


def _column(case: Case) -> Column:
    at_edge, at_corner = case.position != "interior", case.position == "corner"
    case.refuse(
        (case.position == "interior") & (case.overhang_1 > 0),
        "overhang_1 does not apply to an interior column; set position to edge or corner",
    )
    case.refuse(
        (case.position != "corner") & (case.overhang_2 > 0),
        "overhang_2 applies only to a corner column; at an edge, c1 is the side towards it",
    )
    is_round = case.c2 == _ROUND
    return Column(
        case.c1,
        where(is_round, case.c1, case.c2),
        is_round,
        where(at_edge, case.overhang_1, inf),
        where(at_corner, case.overhang_2, inf),
    )


def _beta(case: Case) -> Any:
    """Figure 6.21N, unless given."""
    recommended = where(case.position == "interior", 1.15, where(case.position == "edge", 1.4, 1.5))
    return where(case.beta > 0, case.beta, recommended)


def _punching_check(case: Case) -> dict[str, Any]:
    concrete, column, beta, d = materials.concrete_of(case), _column(case), _beta(case), case.d
    V_Ed, soil = case.V_Ed * KN, case.soil_pressure * KPA
    if any_true(soil > 0):
        under_column = soil * shapes(column)[0].area_at_face
        case.refuse(
            (soil > 0) & (under_column >= V_Ed),
            "soil_pressure = {pressure} kPa gives {force} kN under the column alone, which is "
            "not less than V_Ed; check both",
            pressure=case.soil_pressure,
            force=under_column / KN,
        )

    k, v_min, v_Rd_c, nu = concrete_shear.resistance_of(case, concrete, case.rho_l)
    v_Rd_max = case.v_rd_max_factor * nu * concrete.fcd
    check = punching.check(V_Ed, beta, column, d, v_Rd_c, soil)

    at_face, at_u1 = check.v_Ed_0 / v_Rd_max, check.v_Ed_1 / check.v_Rd_c
    utilisation = maximum(at_face, at_u1)
    can_be_mended = (at_face <= 1) & (at_u1 <= case.k_max)
    verdict = where(utilisation <= 1, "OK", where(can_be_mended, "REINFORCE", "FAIL"))

    if case.wants_notes:
        if case.nu is not None:
            case.formulas["v_Rd_max"] = _V_RD_MAX
        if case.c_rd_c is not None:
            case.formulas["v_Rd_c"] = _V_RD_C
        case.note(at_face > 1, "the concrete crushes at the column face; enlarge the column or d")
        case.note(
            at_u1 > case.k_max,
            "v_Ed_1 is over {k_max}·v_Rd_c, past what shear reinforcement can mend; increase d",
            k_max=case.k_max,
        )
        case.note(
            verdict == "REINFORCE",
            "shear reinforcement is needed, in a slab at least 200 mm thick (9.3.2)",
        )
        case.note(at_face > at_u1, "the column face governs")
        case.note(at_face <= at_u1, "the perimeter at a = {a} mm governs", a=np.round(check.a))
        case.note(v_Rd_c == v_min, "v_min sets the resistance")
        case.note(case.rho_l > 0.02, "rho_l is capped at 0.02")

    return {
        "beta": beta,
        "fcd": concrete.fcd,
        "u0": check.u0,
        "v_Ed_0": check.v_Ed_0,
        "v_Rd_max": v_Rd_max,
        "k": k,
        "v_min": v_min,
        "a": check.a,
        "u1": check.u1,
        "V_Ed_red": check.V_Ed_red / KN,
        "v_Ed_1": check.v_Ed_1,
        "v_Rd_c": check.v_Rd_c,
        "u_out": check.u_out,
        "utilisation": utilisation,
        "verdict": verdict,
    }


PUNCHING_CHECK = Declaration(
    name="PUNCHING_CHECK",
    category="Punching",
    summary="Checks a slab or raft without shear reinforcement for punching at a column.",
    details=(
        "At each distance the shortest of the closed, edge and corner perimeters counts. With "
        "`soil_pressure`, the worst perimeter in 0 < a ≤ 2d is found, and the soil inside it "
        "relieves the force. `REINFORCE` means that shear reinforcement can mend the slab; `FAIL` "
        "that it cannot. See the [assumptions](conventions.md#punching)."
    ),
    arguments=(
        Argument("V_Ed", Number("kN", 0, 200_000), "Design force from the column"),
        Argument("c1", SIZE, "Column side, perpendicular to the edge; or the diameter"),
        Argument(
            "c2",
            Number("mm", SIZE.low, SIZE.high, words={"round": _ROUND}),
            "The other column side, or the word round",
        ),
        Argument("d", DEPTH, "Mean effective depth of the slab"),
        Argument("rho_l", Number("", 0, 0.08, is_ratio=True), "Ratio of tension steel, √(ρx·ρy)"),
        materials.CONCRETE,
        Argument(
            "position",
            Choice(*POSITIONS),
            "Where the column stands",
            optional=True,
            default="interior",
        ),
        Argument(
            "beta",
            Number("", 1, 10),
            "Eccentricity factor; 1.15, 1.4 or 1.5 by position if not given",
            optional=True,
        ),
        Argument(
            "soil_pressure",
            Number("kPa", 1, 10_000, or_zero=True),
            "Net upward soil pressure under a raft",
            optional=True,
            default=0.0,
        ),
    ),
    options=(
        Option("overhang_1", _OVERHANG, "Column face to the free edge along c1", 0.0, "6.4.2(4)"),
        Option("overhang_2", _OVERHANG, "Column face to the free edge along c2", 0.0, "6.4.2(4)"),
        Option(
            "k_max",
            Number("", 1, 3),
            "Most that shear reinforcement gives, over v_Rd_c",
            1.5,
            "6.4.5",
        ),
        Option("v_rd_max_factor", Number("", 0.1, 1), "Factor on ν·fcd", 0.4, "6.4.5(3)"),
        concrete_shear.NU,
        concrete_shear.c_rd_c_option("6.4.4(1)"),
        concrete_shear.V_MIN_FACTOR,
        materials.ALPHA_CC,
        materials.GAMMA_C,
    ),
    outputs=(
        Output(
            "beta",
            "",
            "Eccentricity factor in force",
            "as given, or else by the position",
            "6.4.3(6)",
        ),
        materials.FCD,
        Output(
            "u0",
            "mm",
            "Perimeter at the column face",
            "min of 2·(c1 + c2); at an edge c2 + min(3d, 2·c1) + 2·overhang_1; "
            "at a corner min(3d, c1 + c2) + overhang_1 + overhang_2",
            "6.4.5(3)",
        ),
        Output("v_Ed_0", "MPa", "Shear stress at the column face", "β·V_Ed/(u0·d)", "(6.53)"),
        Output(
            "v_Rd_max",
            "MPa",
            "Crushing resistance",
            f"{_V_RD_MAX},  ν = 0.6·(1 − fck/250)",
            "6.4.5(3)",
        ),
        concrete_shear.size_factor_output("6.4.4(1)"),
        concrete_shear.V_MIN,
        Output(
            "a",
            "mm",
            "Distance of the governing perimeter",
            "max(v_Ed_1/v_Rd_c),  0 < a ≤ 2d",
            "6.4.4(2)",
        ),
        Output(
            "u1",
            "mm",
            "Length of the governing perimeter",
            "the shortest of the closed, edge and corner perimeters at a",
            "6.4.2",
        ),
        Output(
            "V_Ed_red", "kN", "Force less the soil relief", "V_Ed − soil_pressure·A(a)", "(6.48)"
        ),
        Output("v_Ed_1", "MPa", "Shear stress on that perimeter", "β·V_Ed_red/(u1·d)", "(6.38)"),
        Output(
            "v_Rd_c",
            "MPa",
            "Resistance on that perimeter",
            f"{_V_RD_C},  C_Rd,c = 0.18/gamma_c",
            "(6.47), (6.50)",
        ),
        Output(
            "u_out",
            "mm",
            "Perimeter that needs no shear reinforcement",
            "β·V_Ed/(d·v_Rd_c·a/(2d))",
            "(6.54)",
        ),
        Output("utilisation", "", "Utilisation", "max(v_Ed_0/v_Rd_max, v_Ed_1/v_Rd_c)", "6.4.3(2)"),
        Output("verdict", "", "OK, REINFORCE or FAIL", clause="6.4.3(2)", is_text=True),
    ),
    default_outputs=("utilisation", "verdict"),
    compute=_punching_check,
    examples=(
        (500, 600, 300, 170, "0.7 %", "C25/30"),
        (
            469.6,
            400,
            400,
            358,
            0.001935,
            "C20/25",
            "edge",
            None,
            70,
            "a, utilisation",
            "overhang_1=500",
        ),
    ),
)

DECLARATIONS = (PUNCHING_CHECK,)
