"""Runs in LibreOffice's Python: starts Calc, and carries out the steps given as JSON."""

import json
import os
import subprocess
import sys
import time

import uno


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(300):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.2)
    raise TimeoutError


class Steps:
    def __init__(self, context):
        self.context = context
        self.desktop = context.getByName("/singletons/com.sun.star.frame.theDesktop")
        self.open("private:factory/scalc")

    def open(self, url):
        self.book = self.desktop.loadComponentFromURL(url, "_blank", 0, ())

    def type(self, formula):
        cell = self.book.Sheets[0].getCellRangeByName("A1")
        cell.Formula = ""
        cell.FormulaLocal = formula
        return cell.String

    def recalculate(self, cell):
        start = time.perf_counter()
        self.book.calculateAll()
        return time.perf_counter() - start, self.book.Sheets[0].getCellRangeByName(cell).Value

    def wizard(self, name):
        service = self.context.ServiceManager.createInstance(
            "com.sun.star.sheet.FunctionDescriptions"
        )
        entry = {item.Name: item.Value for item in service.getByName(name)}
        return entry["Description"], [(a.Name, a.Description) for a in entry["Arguments"]]

    def has_warning(self):
        return self.book.CurrentController.hasInfobar("xl_rc")


pipe = f"xl-rc-test-{os.getpid()}"
process = subprocess.Popen(
    [sys.argv[1], "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"],
    stdout=subprocess.DEVNULL,
)
steps = Steps(connect(pipe))
try:
    json.dump([getattr(steps, name)(*args) for name, *args in json.load(sys.stdin)], sys.stdout)
finally:
    steps.desktop.terminate()
    process.wait(60)
