"""The extension's link to the worker. It runs in LibreOffice's Python: standard library only."""

from __future__ import annotations

import os
import pickle
import select
import struct
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import IO, Any

_LENGTH = struct.Struct("<Q")
_PICKLE_PROTOCOL = 4  # both Pythons know it
# LibreOffice sets these for its own Python, and they would break ours.
_NOT_INHERITED = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_PAUSE_SECONDS = 20


class WorkerFailed(Exception):
    pass


def error_value(number: int) -> float:
    """Calc reads the payload of a NaN as the number of an error."""
    return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | number))[0]


def send(stream: IO[bytes], value: Any) -> None:
    data = pickle.dumps(value, _PICKLE_PROTOCOL)
    stream.write(_LENGTH.pack(len(data)) + data)
    stream.flush()


def receive(stream: IO[bytes]) -> Any:
    """Raises EOFError once the other side has gone."""
    _wait_briefly_awake(stream)
    header = stream.read(_LENGTH.size)
    if len(header) < _LENGTH.size:
        raise EOFError
    return pickle.loads(stream.read(_LENGTH.unpack(header)[0]))


def _wait_briefly_awake(stream: IO[bytes]) -> None:
    """Waking a sleeping process can take ten times as long as a call."""
    if sys.platform != "win32":  # whose select takes no pipes
        until = time.perf_counter() + 0.001
        while not select.select([stream], [], [], 0)[0] and time.perf_counter() < until:
            os.sched_yield()


class Link:
    def __init__(self, command: list[str], timeout: float) -> None:
        self._command, self._timeout = command, timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._deadline = float("inf")
        self._failures = 0  # in a row
        self._failed_at = 0.0
        self._cause = ""

    def call(self, name: str, args: tuple[Any, ...]) -> Any:
        with self._lock:
            # Without the pause, every cell of a workbook would wait for its own failure.
            while self._failures < 2 or time.monotonic() > self._failed_at + _PAUSE_SECONDS:
                self._deadline = time.monotonic() + self._timeout
                try:
                    result = self._exchange(name, args)
                    self._failures = 0
                    return result
                except (
                    OSError,
                    EOFError,
                    pickle.UnpicklingError,
                    MemoryError,
                    OverflowError,
                ) as error:
                    self._failures, self._failed_at = self._failures + 1, time.monotonic()
                    self.close()
                    if self._failed_at >= self._deadline:
                        self._cause = f"Python gave no answer in {self._timeout:g} s"
                        break
                    self._cause = f"Python does not run: {str(error) or 'it ended at once'}"
                finally:
                    self._deadline = float("inf")
            raise WorkerFailed(self._cause)

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()

    def _exchange(self, name: str, args: tuple[Any, ...]) -> Any:
        if self._process is None:
            self._process = self._start()
        assert self._process.stdin and self._process.stdout
        send(self._process.stdin, (name, args))
        return receive(self._process.stdout)

    def _start(self) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=os.path.dirname(self._command[0]),
            env={name: value for name, value in os.environ.items() if name not in _NOT_INHERITED},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        threading.Thread(target=self._watch, args=(process,), daemon=True).start()
        return process

    def _watch(self, process: subprocess.Popen[bytes]) -> None:
        """Killing a worker that hangs ends the blocked read or write, on any system."""
        while process.poll() is None:
            time.sleep(0.25)
            if time.monotonic() > self._deadline:
                process.kill()
