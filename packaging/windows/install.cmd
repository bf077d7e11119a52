@echo off
rem Lets ReqLoom, where it lies now, open .reqloom files for this user.
set "KEY=HKCU\Software\Classes"
reg add "%KEY%\.reqloom" /ve /d ReqLoom.Project /f
reg add "%KEY%\ReqLoom.Project" /ve /d "ReqLoom project" /f
reg add "%KEY%\ReqLoom.Project\DefaultIcon" /ve /d "%~dp0reqloom-workbench.exe" /f
reg add "%KEY%\ReqLoom.Project\shell\open\command" /ve /d "\"%~dp0reqloom-workbench.exe\" \"%%1\"" /f
