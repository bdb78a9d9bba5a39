@echo off
rem Starts Semidense, from a checkout (which it builds when it has to) or from the unpacked zip.
rem JAVA_HOME chooses the Java, and SEMIDENSE_OPTS adds flags for it.
setlocal
set "SEMIDENSE_HOME=%~dp0"
set "JARS=%~dp0."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%SEMIDENSE_HOME%pom.xml" goto start

set "JARS=%SEMIDENSE_HOME%app\target"
if not exist "%JARS%\built" goto build
if not exist "%JARS%\semidense.jar" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:SEMIDENSE_HOME; $built = (Get-Item app\target\built).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main, shaders | Get-ChildItem -Recurse); if ($sources | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto start

:build
echo Building Semidense. The first time, Maven fetches about 150 MB. 1>&2
call mvn -B -q -Dquick -Dmaven.test.skip -f "%SEMIDENSE_HOME%pom.xml" package 1>&2
if errorlevel 1 (
  echo The build failed. It needs Maven and a JDK, 17 or later. 1>&2
  exit /b 1
)
echo built> "%JARS%\built"

:start
"%JAVA%" "@%SEMIDENSE_HOME%config\jvm.options" %SEMIDENSE_OPTS% -jar "%JARS%\semidense.jar" %*
exit /b %ERRORLEVEL%
