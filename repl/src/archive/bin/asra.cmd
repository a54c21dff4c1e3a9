@echo off
rem Runs ASRA from the folder that it was unpacked in.
rem JAVA_HOME picks the Java. ASRA_JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal
set "ASRA_JAVA=java.exe"
if defined JAVA_HOME set "ASRA_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%ASRA_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo asra: cannot find Java. Install Java 17 or newer, or set JAVA_HOME to it. 1>&2
exit /b 1

:run
"%ASRA_JAVA%" -XX:MaxRAMPercentage=75 -Xlog:disable -XX:+DisplayVMOutputToStderr %ASRA_JAVA_OPTS% -jar "%~dp0..\asra.jar" %*
exit /b %ERRORLEVEL%
