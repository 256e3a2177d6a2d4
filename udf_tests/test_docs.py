import re
from pathlib import Path

import pytest

from udf_tests.support import run

ROOT = Path(__file__).parent.parent


def test_function_reference_is_current():
    written = (ROOT / "docs" / "functions.md").read_text(encoding="utf-8")
    assert written == run("reference").output, "run: xl-rc reference > docs/functions.md"


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))])
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert text.startswith("# ")
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
