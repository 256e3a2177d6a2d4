"""Runs under Wine in the place of Excel: takes calls on its input, and makes them through COM."""

import sys
import time

from xl_rc.hosts.calc.link import receive, send
from xl_rc.hosts.excel.launch import Launch, call


def as_variant(value):
    """A dict is an error value. pywin32 cannot send one, but receives it as this same integer."""
    if isinstance(value, dict):
        return value["error"]
    return [as_variant(item) for item in value] if isinstance(value, list | tuple) else value


server, starts = None, 0
while True:
    try:
        name, args = receive(sys.stdin.buffer)
    except EOFError:
        break
    args = as_variant(args)
    start = time.perf_counter()
    try:
        if name == "connect":
            starts += 1
            server, result = Launch.of_this_python().connect(starts), None
        else:
            result = call(server, name, args)
    except Exception as error:
        result = RuntimeError(str(error))
    send(sys.stdout.buffer, (result, time.perf_counter() - start))
