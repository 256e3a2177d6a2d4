"""Windows Python under Wine: the real xlwings DLL and COM server, behind the add-in's own VBA."""

import os
import shutil
import signal
from pathlib import Path

import pytest

from udf_tests.hosts.model_excel import ModelExcel
from udf_tests.hosts.windows import ComClient
from xl_rc.cells.values import CellError
from xl_rc.functions import FUNCTIONS
from xl_rc.hosts import conformance

ADDIN = r"\Roaming\Microsoft\Excel\XLSTART\xl_rc.xlam"


@pytest.fixture(scope="module")
def client(wine):
    client = ComClient(wine)
    yield client
    client.close()


@pytest.fixture
def excel(addin, client, monkeypatch):
    excel = ModelExcel(addin, client.call, monkeypatch)
    excel.add_workbook()
    return excel


def test_conformance_by_the_self_test_button(excel):
    excel.press("XlRcSelfTest")
    [dialog] = excel.dialogs
    assert dialog[1].startswith(f"Passed: all {len(conformance.trials())} checks.")
    assert (
        conformance.mismatches(excel.cells(excel.evaluate("ActiveSheet.UsedRange.Address"))) == []
    )


def test_the_self_test_can_fail(client):
    client.call("connect")
    assert client.call("judge_self_test", [[[0.0, 0.0], [0.0, 0.0]]]).startswith("FAILED")


def test_a_template_calculates(excel):
    excel.press("XlRcNewFromTemplate", "quick-start (cs).xlsx")
    sheet = excel.sheet("WOOD_ARMER")
    sheet.set_value("B14", 100)
    assert (sheet.value("E14"), sheet.value("I14"), excel.dialogs) == (124, "jen dolní výztuž ", [])


def test_explain_this_cell(excel):
    excel.range("A1").vba_set("Value", 19.32)
    excel.range("A2").vba_set("Value", 500)
    excel.range("B1:B2").vba_set("FormulaArray", "=ROUND(AS_REQ(A1:A2,1000,170,30),0)")
    for cell in ("A1", "B2", "B1"):
        excel.range(cell).vba_get("Select")
        excel.press("XlRcExplainCell")
    assert [dialog[1][:20] for dialog in excel.dialogs] == [
        "Select a cell whose ",
        "#NUM! |M_Ed| = 500 k",
    ]
    report = {line[0]: line[1:] for line in excel.cells("A3:E40")}
    assert report["As"] == [pytest.approx(265.91, abs=0.005), "mm²", "|M_Ed|/(z·sigma_s)", "6.1"]


def test_one_server_serves_all_workbooks_and_restarts(wine, excel):
    def calculate_in_a_new_workbook():
        excel.add_workbook()
        excel.range("A1:B1").vba_set("FormulaArray", '=AS_REQ(500,1000,170,30,,"As,x")')
        assert excel.cells("A1:B1") == [[CellError("#NUM!")] * 2]
        [server] = wine.processes("pythonw.exe")
        return server

    first = calculate_in_a_new_workbook()
    assert calculate_in_a_new_workbook() == first
    os.kill(first, signal.SIGKILL)
    assert calculate_in_a_new_workbook() != first
    assert not excel.dialogs


def test_every_function_is_an_xlwings_function(wine):
    script = (
        "from xl_rc.hosts.excel import udfs\n"
        f"for name in {list(FUNCTIONS)}:\n"
        "    f = getattr(udfs, name).__xlfunc__\n"
        "    print(f['name'], f['category'], *[a['name'] for a in f['args']], f['ret']['doc'][:9])"
    )
    declarations = [function.declaration for function in FUNCTIONS.values()]
    assert wine.run(wine.python, "-c", script)[1].splitlines() == [
        " ".join([d.name, "xl_rc", d.category, *d.parameters, d.summary[:9]]) for d in declarations
    ]


def test_install_upgrade_and_uninstall(wine):
    home, addin = wine.path(wine.HOME), wine.path(wine.HOME + ADDIN)
    assert "is missing" in wine.xl_rc("doctor")[1]
    assert wine.xl_rc("install")[0] == 0
    assert list(addin.parent.iterdir()) == [addin]

    addin.write_bytes(b"older")
    code, output = wine.xl_rc("install", before=f"held = open({wine.HOME + ADDIN!a})")
    assert (code, "Excel holds" in output, addin.read_bytes()) == (2, True, b"older")
    assert "another version" in wine.xl_rc("doctor")[1]

    (home / "Local" / "xl_rc" / "files" / "withdrawn.xlsx").touch()
    assert wine.xl_rc("install")[0] == 0
    assert not list(home.rglob("withdrawn.xlsx"))
    code, output = wine.xl_rc("doctor")
    assert (code, "came back right" in output) == (0, True)

    assert wine.xl_rc("uninstall")[0] == 0
    assert not addin.exists()
    assert not list((home / "Local").iterdir())


@pytest.mark.parametrize(
    ("file", "cause"),
    [("xlwings32-0.37.8.dll", "is not in"), ("Lib/site-packages/xlwings/udfs.py", "xlwings.udfs")],
)
def test_doctor_names_a_broken_link(wine, file, cause):
    path = wine.path(wine.python).parent / file
    moved = path.rename(path.with_suffix(".away"))
    try:
        code, output = wine.xl_rc("doctor")
    finally:
        moved.rename(path)
    assert (code, cause in output, "Traceback" in output) == (1, True, False), output


def test_doctor_names_store_office_and_the_defender_rule(wine):
    defender = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender"
    rules = rf"{defender}\Windows Defender Exploit Guard\ASR\Rules"
    excel = r"HKCU\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    wine.run("reg", "add", rules, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f")
    wine.run("reg", "add", excel, "/ve", "/d", r"C:\Program Files\WindowsApps\O\EXCEL.EXE", "/f")
    output = wine.xl_rc("doctor")[1]
    for key in (rules, excel):
        wine.run("reg", "delete", key, "/f")
    assert "Microsoft Store" in output
    assert "ask your administrator" in output


def test_install_cmd_and_uninstall_cmd(wine):
    """uv needs the internet, so a stand-in copies the Python that is here."""
    download = wine.path(wine.HOME + r"\Stažené (1)")
    runtime = wine.path(wine.HOME + r"\Local\xl_rc\runtime")
    download.mkdir()
    for name in ("install.cmd", "uninstall.cmd"):
        shutil.copy(Path(__file__).parents[2] / name, download)

    def double_click(name):
        script = (
            "import os, subprocess, sys\n"
            f"home = {wine.HOME!a}\n"
            "os.environ.update(APPDATA=home + r'\\Roaming', LOCALAPPDATA=home + r'\\Local')\n"
            f"path = home + {'/Stažené (1)/' + name!a}.replace('/', os.sep)\n"
            "sys.exit(subprocess.run(f'cmd /c \"\"{path}\" \"', input=b'\\r\\n').returncode)"
        )
        return wine.run(wine.python, "-c", script)

    code, output = double_click("install.cmd")
    assert (code, "Unpack the whole ZIP" in output) == (1, True), output

    (download / "pyproject.toml").touch()
    wine.make_program(runtime / "uv" / "uv.exe", STAND_IN_FOR_UV)
    code, output = double_click("install.cmd")
    assert (code, "came back right" in output) == (0, True), output
    assert wine.path(wine.HOME + ADDIN).exists()
    assert (runtime / "installed-from").read_text(encoding="utf-8").endswith("Stažené (1)")

    code, output = double_click("uninstall.cmd")
    assert code == 0, output
    assert not wine.path(wine.HOME + ADDIN).exists()
    assert not runtime.parent.exists()


STAND_IN_FOR_UV = """
import os, shutil, sys
from pathlib import Path
match sys.argv[1:]:
    case ["venv", *_, folder]:
        shutil.copytree(sys.prefix, Path(folder, "Scripts"))
    case ["pip", "install", "--python", python, *_, "."]:
        Path(python).parents[2].joinpath("installed-from").write_text(os.getcwd(), "utf-8")
    case other:
        assert other == ["--version"]
"""
