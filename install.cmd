@echo off
rem Installs xl_rc for this user. It needs neither Python nor administrator rights.
setlocal
set "RUNTIME=%LOCALAPPDATA%\xl_rc\runtime"
set "PYTHON=%RUNTIME%\env\Scripts\python.exe"
set "RESULT=1"
pushd "%~dp0"

if not exist pyproject.toml goto not_unpacked
for /f %%p in ('tasklist /nh /fi "USERNAME eq %USERNAME%"') do (
  if /i "%%p"=="excel.exe" goto still_open
  if /i "%%p"=="soffice.bin" goto still_open
)

rem uv brings a Python of its own. All of it stays in the runtime folder.
set "PATH=%RUNTIME%\uv;%PATH%"
set "UV_UNMANAGED_INSTALL=%RUNTIME%\uv"
set "UV_PYTHON_INSTALL_DIR=%RUNTIME%\python"
set "UV_NO_CACHE=1"
uv --version >nul 2>nul
if not errorlevel 1 goto have_uv
echo Fetching uv...
powershell -NoProfile -ExecutionPolicy Bypass -Command "irm https://astral.sh/uv/install.ps1 | iex"
uv --version >nul 2>nul
if errorlevel 1 goto not_fetched

:have_uv
echo Installing Python and xl_rc...
if not exist "%PYTHON%" uv venv --allow-existing --managed-python --python cpython-3.11-windows-x86_64-none "%RUNTIME%\env"
if not exist "%PYTHON%" goto not_fetched
uv pip install --python "%PYTHON%" --reinstall --compile-bytecode .
if errorlevel 1 goto not_fetched

"%PYTHON%" -E -P -m xl_rc install
if errorlevel 1 goto not_installed
"%PYTHON%" -E -P -m xl_rc doctor
if errorlevel 1 goto not_installed
echo.
echo Done. Start Excel, open the xl_rc tab and press Self-test.
set "RESULT=0"
goto finish

:not_unpacked
echo Unpack the whole ZIP file first, and run install.cmd from that folder.
goto finish

:still_open
echo Close Excel and LibreOffice, and run install.cmd again.
goto finish

:not_fetched
echo.
echo The download or the installation failed: see above. It needs access to the internet.
goto finish

:not_installed
echo.
echo Something is not working yet. The lines above give the cause and the fix.

:finish
popd
pause
exit /b %RESULT%
