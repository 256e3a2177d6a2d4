"""LibreOffice Calc: an extension in its own Python, and a worker process in ours."""
