"""Real LibreOffice, and the xlwings DLL and COM server under Wine."""

import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import xlsxwriter

from udf_tests.benchmarks.headless import FORMULAS, single_cells
from udf_tests.benchmarks.measure import Figure
from udf_tests.hosts import libreoffice, windows
from xl_rc.hosts.calc import install
from xl_rc.hosts.calc.extension import worker_command
from xl_rc.hosts.calc.link import Link

ROWS = 100_000
MOMENTS = np.random.default_rng(0).uniform(1, 100, (3, ROWS))


def first_answer():
    link, start = Link(worker_command(), 60), time.perf_counter()
    link.call("WOOD_ARMER", (1.0, 2.0, 3.0))
    seconds = time.perf_counter() - start
    link.close()
    return seconds


def in_calc(path, cell):
    _, *runs = libreoffice.in_running_calc(["open", path.as_uri()], *[["recalculate", cell]] * 4)
    assert all(value > 0 for _, value in runs)
    return min(seconds for seconds, _ in runs)


def figures():
    seconds = statistics.median(first_answer() for _ in range(5))
    yield Figure("Calc worker, first answer", seconds, 1, "s")
    with TemporaryDirectory() as folder, libreoffice.isolated(folder):
        install.install({})
        path = Path(folder, "book.xlsx")
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for column, moments in enumerate(MOMENTS):
                sheet.write_column(0, column, moments)
            ranges = ",".join(f"{column}1:{column}{ROWS}" for column in "ABC")
            sheet.write_array_formula(f"D1:G{ROWS}", f"{{=WOOD_ARMER({ranges})}}")
        yield Figure("Calc, WOOD_ARMER array of 100,000 rows", in_calc(path, f"D{ROWS}"), 2, "s")
        single_cells(path, FORMULAS["AS_REQ"])
        yield Figure("Calc, 10,000 AS_REQ cells", in_calc(path, "B10000"), 3, "s")

    with TemporaryDirectory() as folder:
        machine = windows.Windows(folder)
        try:
            client = windows.ComClient(machine)
            client.call("connect")
            runs = [client.timed("WOOD_ARMER", MOMENTS[:, :, None].tolist()) for _ in range(3)]
            assert all(len(result) == ROWS for result, _ in runs)
            client.close()
        finally:
            machine.close()
    yield Figure("COM under Wine, WOOD_ARMER on 100,000 rows", min(s for _, s in runs), 3, "s")
