@echo off
rem Starts Semidense, from a checkout (which it builds when it has to) or from the unpacked zip.
rem JAVA_HOME chooses the Java, and SEMIDENSE_OPTS adds flags for it.
setlocal
set "SEMIDENSE_HOME=%~dp0"
set "JARS=%~dp0."
set "CACHE=%LOCALAPPDATA%\semidense"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%SEMIDENSE_HOME%pom.xml" goto start

set "JARS=%SEMIDENSE_HOME%app\target"
set "CACHE=%JARS%"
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
del /f /q "%CACHE%\classes-*.jsa" >nul 2>&1

:start
rem Class data sharing: an archive of the classes that a run loads, for this Java and these jars.
rem Its name holds the size and time of both. An empty one records that this Java makes none.
set OPTIONS="@%SEMIDENSE_HOME%config\jvm.options"
set "JAVA_FILE=%JAVA%"
if not defined JAVA_HOME for %%J in (java.exe) do set "JAVA_FILE=%%~$PATH:J"
for %%J in ("%JAVA_FILE%") do for %%S in ("%JARS%\semidense.jar") do set "KEY=%%~zJ-%%~tJ-%%~zS-%%~tS"
set "KEY=%KEY:/=%"
set "KEY=%KEY::=%"
set "KEY=%KEY: =%"
set "ARCHIVE=%CACHE%\classes-%KEY%.jsa"
if exist "%ARCHIVE%" goto launch
set "SCRATCH=%CACHE%\rehearsal-%RANDOM%"
mkdir "%SCRATCH%" >nul 2>&1 || goto launch
echo Preparing for quick starts. This happens once. 1>&2
del /f /q "%CACHE%\classes-*.jsa" >nul 2>&1
rem The archive gets its name only when it is whole, so that no other start reads a part of it.
"%JAVA%" %OPTIONS% "-XX:ArchiveClassesAtExit=%SCRATCH%\classes.jsa" -jar "%JARS%\semidense.jar" rehearse "%SCRATCH%" >nul 2>&1
move /y "%SCRATCH%\classes.jsa" "%ARCHIVE%" >nul 2>&1
if not exist "%ARCHIVE%" copy nul "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%SCRATCH%"

:launch
for %%A in ("%ARCHIVE%") do if exist "%ARCHIVE%" if not "%%~zA"=="0" set OPTIONS=%OPTIONS% "-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %OPTIONS% %SEMIDENSE_OPTS% -jar "%JARS%\semidense.jar" %*
exit /b %ERRORLEVEL%
