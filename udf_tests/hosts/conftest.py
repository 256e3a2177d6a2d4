import os

import pytest

from udf_tests.hosts import libreoffice, windows
from udf_tests.support import run


def need(why_unavailable):
    if why_unavailable and os.environ.get("XL_RC_REQUIRE_HOSTS"):
        pytest.fail(why_unavailable)
    if why_unavailable:
        pytest.skip(why_unavailable)


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    need(windows.why_unavailable())
    machine = windows.Windows(tmp_path_factory.mktemp("windows"))
    yield machine
    machine.close()


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    """A LibreOffice of the tests' own, with the extension installed."""
    need(libreoffice.why_unavailable())
    folder = tmp_path_factory.mktemp("calc")
    with libreoffice.isolated(folder):
        assert run("install", "--host", "calc").exit_code == 0
        yield folder


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    folder = tmp_path_factory.mktemp("addin") / "Dvořák ~ & 語"
    assert run("install", "--to", folder).exit_code == 0
    return folder / "xl_rc.xlam"
