@echo off
rem The vigia command of the installed application. Electron runs it as Node would.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Vigia.exe" "%~dp0..\app\out\main\vigia.js" %*
exit /b %errorlevel%
