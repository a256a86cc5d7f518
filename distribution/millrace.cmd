@echo off
rem Starts the launcher of an unpacked archive, with the Java of JAVA_HOME or else of the PATH.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo millrace: no Java found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
  exit /b 1
)

rem The dot keeps the folder's last backslash from escaping the quote.
"%JAVA%" -Xmx128m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 "-Dmillrace.home=%~dp0." -jar "%~dp0launcher\launcher.jar" %*
exit /b %ERRORLEVEL%
