import numpy as np
import pytest

from udf_tests.oracles import fibres
from udf_tests.oracles.peer_sections import peer_resistance, peer_section
from udf_tests.support import stored, values
from udf_tests.workbooks.reading import saved_file, value, with_inputs
from udf_tests.workbooks.test_reference_cases import COLUMNS
from xl_rc.hosts.headless import recalculate

EXAMPLE = (250, 400, 400 * np.pi, 300 * np.pi, 40, 40, 25)


def changed(sheet, changes):
    return stored(recalculate(with_inputs("column", sheet, changes)).data)


def find(sheet, text):
    return next(cell for row in sheet.iter_rows() for cell in row if cell.value == text)


def under(sheet, text, height, width):
    """The block of values under a header and its second row."""
    header = find(sheet, text)
    return values(
        sheet, f"{header.offset(2).coordinate}:{header.offset(1 + height, width - 1).coordinate}"
    )


@pytest.mark.parametrize(("lang", "sheet"), [("en", "Points"), ("cs", "Body")])
def test_it_opens_on_the_course_s_second_column(lang, sheet):
    rows = under(stored(saved_file("column", lang).read_bytes())[sheet], "F_c", 12, 5)
    np.testing.assert_allclose(
        np.transpose([row[3:] for row in rows]), list(COLUMNS.values())[1], atol=0.011
    )
    assert all(
        sum(row[:3]) == pytest.approx(row[3], abs=1e-9) for row in rows if row[0] is not None
    )


def test_load_cases_curves_and_drawing_follow_the_section():
    book = changed("Points", {"h": 450, "concrete": "C35/45"})
    polygon, _ = fibres.diagram((250, 450, *EXAMPLE[2:6], 35), "parabola")
    for N, M, _, utilisation, verdict in under(book["Diagram"], "N_Ed", 2, 5):
        assert (utilisation, verdict) == (
            pytest.approx(fibres.ray_utilisation(polygon, N, M), rel=1e-3),
            "OK",
        )
    for M, N in under(book["Chart data"], "Chosen laws", 51, 2)[1:-1]:
        assert fibres.ray_utilisation(polygon, N, M) == pytest.approx(1, abs=2e-3)
    assert under(book["Chart data"], "Concrete", 1, 2) == [[-125, -225]]


def test_the_slender_column_is_checked_for_its_design_moment():
    sheet = changed("Slenderness", {"l0": 11})["Slenderness"]
    polygon, _ = fibres.diagram((250, 400, 300 * np.pi, 300 * np.pi, 40, 40, 25), "parabola")
    expected = fibres.ray_utilisation(polygon, -1000, value(sheet, "M_Ed"))
    assert value(sheet, "e2") > 50
    assert (value(sheet, "utilisation"), value(sheet, "verdict")) == (
        pytest.approx(expected, rel=1e-3),
        "FAIL",
    )
    assert value(sheet, "As_design") > 600 * np.pi


def test_each_variant_has_its_own_curve():
    data = stored(saved_file("column").read_bytes())["Chart data"]
    sections = [EXAMPLE, (*EXAMPLE[:6], 40), (250, 400, 625 * np.pi, 625 * np.pi, 40, 40, 25)]
    for number, section in enumerate(sections, 1):
        M, _ = np.transpose(under(data, f"Variant {number}", 51, 2))
        assert M.max() == pytest.approx(fibres.diagram(section, "parabola")[0].bounds[3], rel=2e-3)


def test_the_biaxial_sheet_follows_its_bars_and_holes():
    opening = stored(saved_file("column").read_bytes())["Biaxial"]
    top, load = find(opening, "y").row + 2, find(opening, "N_Ed").row + 2
    hole = [[-40, -60], [40, -60], [0, 60]]
    rings = [under(opening, "y", 4, 2), hole]
    bars = values(opening, f"E{top}:G{top + 6}")
    My, Mz = peer_resistance(peer_section(rings, bars, 25), -500, 0.9)
    changes = {
        f"{c}{top + 5 + i}": v
        for i, point in enumerate(hole)
        for c, v in zip("BC", point, strict=True)
    }
    book = changed("Biaxial", changes | {f"B{load}": -500, f"C{load}": My / 2, f"D{load}": Mz / 2})
    assert book["Biaxial"][f"E{load}"].value == pytest.approx(np.hypot(My, Mz), rel=1e-3)
    path = [*rings[0], rings[0][0], *hole, hole[0], hole[0]]
    data = book["Chart data"]
    header = [cell for row in data.iter_rows() for cell in row if cell.value == "Concrete"][1]
    assert values(data, f"{header.offset(2).coordinate}:{header.offset(11, 1).coordinate}") == path
