"""The link to the worker, with real processes."""

import struct
import sys

import pytest

from xl_rc.hosts.calc import link, worker
from xl_rc.hosts.calc.extension import worker_command

CALL = ("WOOD_ARMER", (10.0, -40.0, 12.0, None, None))
ANSWER = ((13.6, 0, 2, 52),)
MOODY_WORKER = """
import os, sys, time
from xl_rc.hosts.calc.link import receive, send
with open(sys.argv[1], "a") as starts:
    starts.write("x")
while True:
    name, _ = receive(sys.stdin.buffer)
    if name == "hang":
        time.sleep(600)
    if name == "die":
        os._exit(1)
    send(sys.stdout.buffer, name)
"""


@pytest.fixture
def moody(tmp_path):
    starts = tmp_path / "starts"
    connection = link.Link([sys.executable, "-c", MOODY_WORKER, str(starts)], timeout=60)
    yield connection, lambda: len(starts.read_text())
    connection.close()


def test_a_dead_worker_restarts_and_calc_s_environment_stays_out(monkeypatch):
    monkeypatch.setenv("PYTHONHOME", "/libreoffice/python")
    connection = link.Link(worker_command(), timeout=60)
    for _ in range(3):
        assert connection.call(*CALL) == ANSWER
        connection._process.kill()
    connection.close()


def test_a_hang_times_out_and_the_next_call_works(moody):
    connection, _ = moody
    connection._timeout = 0.5
    with pytest.raises(link.WorkerFailed, match="no answer"):
        connection.call("hang", ())
    connection._timeout = 60
    assert connection.call("fine", ()) == "fine"


def test_a_worker_that_keeps_dying_is_not_started_for_every_cell(moody, monkeypatch):
    connection, starts = moody
    for _ in range(20):
        with pytest.raises(link.WorkerFailed):
            connection.call("die", ())
    assert starts() == 2
    monkeypatch.setattr(link, "_PAUSE_SECONDS", 0.01)
    connection._failed_at -= 1
    assert connection.call("fine", ()) == "fine"


def test_a_missing_python_is_a_failure_not_a_crash(tmp_path):
    with pytest.raises(link.WorkerFailed, match="does not run"):
        link.Link([str(tmp_path / "python")], timeout=60).call(*CALL)


def test_errors_travel_as_nan_payloads():
    rows = worker.answer("AS_REQ", [(("x",), (500.0,)), 1000.0, 170.0, 30.0])
    assert [struct.unpack("<H6x", struct.pack("<d", value))[0] for (value,) in rows] == [519, 503]


def test_whole_rows_are_trimmed_alike():
    mx, my = ((*start, *[""] * (16_384 - len(start))) for start in ([1.0, 2.0], [3.0, 4.0]))
    assert worker.answer("WOOD_ARMER", [(mx,), (my,), 0.0, "my_bot"]) == ((3, 4),)
