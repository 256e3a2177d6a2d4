"""The process that the xlwings DLL starts: `pythonw -m xl_rc.hosts.excel.server CLSID`."""

import os
import sys


def main() -> None:
    # The DLL passes the environment through the ANSI code page, which may lack a letter of the
    # user's name. pywin32 needs a temporary folder that exists.
    for variable in ("TMP", "TEMP"):
        if not os.path.isdir(os.environ.get(variable, "")):
            os.environ[variable] = sys.prefix

    import xlwings

    # A broken installation must fail here, once, and not in every cell.
    import xl_rc.hosts.excel.udfs  # noqa: F401

    xlwings.serve(sys.argv[1])


if __name__ == "__main__":
    main()
