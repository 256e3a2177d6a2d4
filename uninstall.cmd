@echo off
rem Removes all that install.cmd placed.
setlocal
set "RUNTIME=%LOCALAPPDATA%\xl_rc\runtime"
set "RESULT=1"

if not exist "%RUNTIME%\env\Scripts\python.exe" goto remove_runtime
"%RUNTIME%\env\Scripts\python.exe" -E -P -m xl_rc uninstall
if errorlevel 1 goto finish

:remove_runtime
if exist "%RUNTIME%" rmdir /s /q "%RUNTIME%"
if exist "%RUNTIME%" goto still_open
rmdir "%LOCALAPPDATA%\xl_rc" 2>nul
echo xl_rc is removed.
set "RESULT=0"
goto finish

:still_open
echo Close Excel and LibreOffice, and run uninstall.cmd again.

:finish
pause
exit /b %RESULT%
