"""Values as people type them."""

from datetime import date
from decimal import Decimal
from math import inf, nan, pi

import numpy as np
import pytest

from udf_tests.support import code
from xl_rc import AS_REQ, ID_POINTS, PUNCHING_CHECK, WOOD_ARMER


def moment_as_read(cell):
    """Alone and in a column, which take different paths."""
    alone = WOOD_ARMER(cell, 0, 0, "mx_star")
    assert WOOD_ARMER([1.0, cell], [0, 0], 0, "mx_star") == [[1], [alone]]
    return alone


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("12,5", 12.5),
        (" 12.5 ", 12.5),
        ("1 250,5", 1250.5),
        ("1\u00a0250,5", 1250.5),
        ("\u221212,5", -12.5),
        ("+1,2E+2", 120),
        ("12,5 kNm/m", 12.5),
        (Decimal("12.5"), 12.5),
        (np.float32(12.5), 12.5),
        (np.int64(12), 12),
    ],
)
def test_numbers(cell, number):
    assert moment_as_read(cell) == number


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "abc",
            "1,250.5",
            "1.250,5",
            "12 5",
            "1_000",
            "5 %",
            "12 Nm",
            "nan",
            "inf",
            "1e999",
            "#N/A",
        ),
        *(True, False, np.True_, nan, inf, 10**400, date(2020, 1, 1), {}, 1j, None, " "),
    ],
    ids=lambda cell: str(cell)[:12],
)
def test_what_is_no_number(cell):
    assert code(moment_as_read(cell)) == "#VALUE!"


@pytest.mark.parametrize("concrete", ["C30/37", "c30/37", "C 30/37", "C30", 30, "30", "30/37"])
def test_concrete(concrete):
    assert AS_REQ(10, 1000, 170, concrete, output="fcd") == 20


@pytest.mark.parametrize(
    "concrete", ["C30/35", "C33", 37, 30.5, "B30", "LC30/33", 0, True, "C100/115"]
)
def test_what_is_no_concrete(concrete):
    assert code(AS_REQ(10, 1000, 170, concrete)) == "#VALUE!"


@pytest.mark.parametrize(
    ("steel", "fyk"),
    [("B500B", 500), ("b 550 a", 550), (450, 450), (None, 500), (0, 500), ("", 500), ("500", 500)],
)
def test_steel(steel, fyk):
    assert AS_REQ(10, 1000, 170, 30, steel, "fyd") == pytest.approx(fyk / 1.15)


@pytest.mark.parametrize("steel", ["S235", "B500D", 50, 500_000, False, "As"])
def test_what_is_no_steel(steel):
    assert code(AS_REQ(10, 1000, 170, 30, steel)) == "#VALUE!"


@pytest.mark.parametrize("ratio", ["0,74 %", "0.74%", "0,0074"])
def test_percent(ratio):
    found, expected = (PUNCHING_CHECK(500, 400, 400, 200, r, 30)[0][0] for r in (ratio, 0.0074))
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("bars", "area"),
    [
        *((text, 400 * pi) for text in ("4x20", "4Ø20", "4 × ø20", "4⌀20 mm", "2x20 + 2X20")),
        *(
            (text, 25 * pi / 0.15)
            for text in ("Ø10/150", "Ø10 po 150", "Ø 10 mm po 150 mm", "10/150")
        ),
        ("Ø12/200+Ø12/400", 36 * pi * 7.5),
        ("1 256,6", 1256.6),
    ],
)
def test_bars(bars, area):
    N5 = ID_POINTS(1000, 300, bars, 0, 40, 40, 30, None, "N", "gamma_s=1; header=0")[6][0]
    assert pytest.approx(area * 0.5) == N5


@pytest.mark.parametrize("bars", ["4x", "4x200", "Ø10/15", "Ø10/0", "4x20+", "2,5x20", "4x20-2x12"])
def test_what_is_no_bars(bars):
    assert code(ID_POINTS(1000, 300, bars, 0, 40, 40, 30)) == "#VALUE!"
