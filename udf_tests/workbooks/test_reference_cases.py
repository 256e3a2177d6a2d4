"""Published results, read with openpyxl from a workbook that `xl-rc calc` has saved.

docs/verification.md names the sources and explains the differences.
"""

from math import pi

import numpy as np
import pytest
from openpyxl.utils import get_column_letter

from udf_tests.support import run, stored, values, workbook


@pytest.fixture
def saved(tmp_path):
    def calculate(formula, height=1, width=1):
        area = f"A1:{get_column_letter(width)}{height}"
        path = tmp_path / "case.xlsx"
        workbook({area: f"={formula}"}).save(path)
        result = run("calc", path)
        assert (result.exit_code, "note" in result.output) == (0, False), result.output
        return values(stored(path.read_bytes())["S"], area)

    return calculate


def array(rows):
    return "{" + ";".join(",".join(map(str, np.atleast_1d(row))) for row in rows) + "}"


# Holan, tables 2.2 and 2.3, the program's column: N and M from point 0 to point 6'.
COLUMNS = {
    '400,400,"2x25","2x25",48,48,"C30/37"': (
        [
            -3887.22,
            -3465.09,
            -2679.65,
            -1389.66,
            0,
            119.65,
            853.69,
            119.65,
            0,
            -1389.66,
            -2679.65,
            -3465.09,
        ],
        [0, 69.3, 198.25, 287.0, 138.89, 120.42, 0, -120.42, -138.89, -287.0, -198.25, -69.3],
    ),
    '250,400,"4x20","3x20",40,40,"C25/30"': (
        [
            -2436.36,
            -2186.06,
            -1609.77,
            -603.64,
            0,
            413.03,
            956.14,
            276.44,
            0,
            -876.82,
            -1746.36,
            -2220.57,
        ],
        [
            -17.59,
            27.94,
            132.76,
            235.28,
            177.43,
            111.95,
            21.85,
            -90.1,
            -134.44,
            -235.28,
            -154.62,
            -60.45,
        ],
    ),
}


@pytest.mark.parametrize("section", COLUMNS)
def test_holan_columns(saved, section):
    _, N, M, x = zip(*saved(f"ID_POINTS({section})", 13, 4)[1:], strict=True)
    np.testing.assert_allclose([N, M], COLUMNS[section], atol=0.011, rtol=0)
    assert [i for i, depth in enumerate(x) if depth is None] == [0, 1, 6, 11]


@pytest.mark.parametrize(
    ("section", "N", "tolerance"),
    [
        ('400,400,"2x25","2x25",48,48,"C30/37"', -3985.6, 0.25),  # the textbook rounds As to 982
        ('300,500,"4x20","2x16",50,50,"C30/37"', -3663.5, 0.05),  # structuralcodes and genkai
    ],
)
def test_point_0_at_eps_c2(saved, section, N, tolerance):
    assert saved(f'INDEX(ID_POINTS({section},,"N","eps_c=c2"),2)')[0][0] == pytest.approx(
        N, abs=tolerance
    )


@pytest.mark.parametrize(
    ("arguments", "expected", "tolerance"),
    [
        ('19.32,1000,170,"C30/37",,,"z_over_d=0.9"', 290.43, 0.005),  # Maršál
        ('19.32,1000,170,"C30/37"', 265.91, 0.005),  # the course's direct formula
        ('50,1000,358,"C20/25",,"As_min"', 465.4, 0.05),  # Kos and Horská
        # Calcpad. It takes the tension steel at fyd; at ξ = 0.62 it is at 700·0.38/0.62 MPa.
        ('340,300,450,"C20/25",,"As2","alpha_cc=0.85; d2=50; xi_max=0.62"', 478.37, 0.005),
        (
            '340,300,450,"C20/25",,"As","alpha_cc=0.85; d2=50; xi_max=0.62"',
            2223.8 * (500 / 1.15) / (700 * 0.38 / 0.62),
            0.05,
        ),
        ('800,1200,550,"C20/25",,"x","alpha_cc=0.85; b_w=250; h_f=120"', 150.33, 0.005),
        # Calcpad's area belongs to x = 150.48, not to the x that it prints.
        ('800,1200,550,"C20/25",,"As","alpha_cc=0.85; b_w=250; h_f=120"', 3756.11, 1),
    ],
)
def test_bending(saved, arguments, expected, tolerance):
    assert saved(f"AS_REQ({arguments})")[0][0] == pytest.approx(expected, abs=tolerance)


def test_the_raft_s_resistances_need_the_raft_s_bars(saved):
    found = saved('AS_REQ({84.28,87.23,124.72,169.92},1000,{352,364,352,364},"C20/25")', 1, 4)
    assert found[0] == pytest.approx(36 * pi * np.array([5, 5, 7.5, 10]), rel=1e-4)


# Maršál, tables 3 and 4, and 6 and 7: mx, my, mxy, then bars per metre in the four layers.
SLABS = {
    (170, 10): [
        (13.03, 10.74, -6.29, 3.698, 3.26, 0, 0),
        (15.42, 13.63, -3.11, 3.547, 3.204, 0, 0),
        (16.03, 14.44, 0, 3.068, 2.764, 0, 0),
        (16.09, 12.01, -3.05, 3.663, 2.883, 0, 0),
        (19.26, 15.38, -1.52, 3.977, 3.235, 0, 0),
        (20.07, 16.33, 0, 3.841, 3.126, 0, 0),
        (16.94, 12.3, 0, 3.242, 2.354, 0, 0),
        (20.35, 15.78, 0, 3.895, 3.02, 0, 0),
        (21.22, 16.77, 0, 4.062, 3.21, 0, 0),
    ],
    (198, 12): [
        (20.76, 44.32, -2.29, 2.631, 5.319, 0, 0),
        (-46.16, -4.4, 2.34, 0, 0, 5.535, 0.769),
        (-17.57, -63.15, 1.1, 0, 0, 2.131, 7.332),
        (-3.04, -2.73, 13.73, 1.22, 1.255, 1.914, 1.878),
        (-10.45, 1.38, -12.83, 0.272, 1.622, 2.657, 1.307),
        (5.52, 3.63, 16.68, 2.533, 2.318, 1.274, 1.489),
    ],
}


@pytest.mark.parametrize(("d", "bar"), SLABS)
def test_marsal_slabs(saved, d, bar):
    columns = np.array(SLABS[d, bar]).T
    moments = ",".join(map(array, columns[:3]))
    for layer, bars in zip(("mx_bot", "my_bot", "mx_top", "my_top"), columns[3:], strict=True):
        formula = f'AS_REQ(WOOD_ARMER({moments},"{layer}"),1000,{d},"C30/37",,,"z_over_d=0.9")'
        found = saved(f"{formula}/(PI()*{bar}^2/4)", len(bars))
        np.testing.assert_allclose(np.ravel(found), bars, atol=0.003, rtol=0)


def test_raft_moments_laid_out_across(saved):
    """Kos and Horská, figures 31 and 32."""
    mx = "{47,103,-59,-11,-32,-17,-36,-38,22,-32,-16}"
    my = "{41,58,-17,-101,-89,-95,-118,-59,3,-29,-40}"
    mxy = "{24,10,-11,24,17,14,17,1,1,2,-1}"
    assert saved(f'WOOD_ARMER({mx},{my},{mxy},,"method=simple")', 4, 11) == [
        [71, 113, 0, 13, 0, 0, 0, 0, 23, 0, 0],
        [65, 68, 0, 0, 0, 0, 0, 0, 4, 0, 0],
        [0, 0, 70, 35, 49, 31, 53, 39, 0, 34, 17],
        [0, 0, 28, 125, 106, 109, 135, 60, 0, 31, 41],
    ]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("-11,-101,24", [0, 0, 35, 125]),
        ("10,-40,12", [13.6, 0, 2, 52]),
        ('-8,-8,-2,,"skew=46"', [0, 0, 19.557, 23.42]),  # Childs
    ],
)
def test_wood_armer_branches_and_skew(saved, arguments, expected):
    assert saved(f"WOOD_ARMER({arguments})", 1, 4)[0] == pytest.approx(expected, abs=0.0005)


RAFT = {
    "u0": "1600.0",
    "v_Ed_0": "1.1478",
    "v_Rd_max": "2.944",
    "a": "595.3",
    "u1": "4070.1",
    "v_Ed_1": "0.3015",
}


@pytest.mark.parametrize(
    ("arguments", "options", "printed"),
    [
        # Kos and Horská, with their steel ratio and with that of 6.4.4(1)
        (
            '469.6,400,400,358,0.00283,"C20/25","edge",1.4,70',
            "overhang_1=500",
            RAFT | {"utilisation": "0.6707", "v_Rd_c": "0.4495"},
        ),
        (
            '469.6,400,400,358,0.001935,"C20/25","edge",1.4,70',
            "overhang_1=500",
            RAFT | {"utilisation": "0.6932", "v_Rd_c": "0.4349"},
        ),
        # Calcpad
        (
            '500,600,300,170,0.007059,"C25/30","interior",,',
            "v_rd_max_factor=0.5",
            {
                "u0": "1800",
                "u1": "3936.28",
                "v_Rd_c": "0.625",
                "v_Ed_1": "0.859",
                "v_Ed_0": "1.88",
                "v_Rd_max": "4.5",
            },
        ),
    ],
)
def test_punching_to_the_last_printed_digit(saved, arguments, options, printed):
    formula = f'PUNCHING_CHECK({arguments},"{",".join(printed)}","{options}")'
    for value, text in zip(saved(formula, 1, len(printed))[0], printed.values(), strict=True):
        assert f"{value:.{len(text.partition('.')[2])}f}" == text


def test_punching_at_an_edge(saved):
    """eurocode.us, which rounds as it goes."""
    outputs = "u0, u1, v_Ed_0, v_Ed_1, v_Rd_c, v_Rd_max, u_out"
    column = '609.5,400,400,250,0.0074,"C30/37","edge"'
    formula = f'PUNCHING_CHECK({column},,,"{outputs}","v_rd_max_factor=0.5")'
    assert saved(formula, 1, 7)[0] == pytest.approx(
        [1150, 2771, 2.97, 1.23, 0.64, 5.28, 5333], rel=0.01
    )
