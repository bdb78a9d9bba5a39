@echo off
rem Starts Semidense, from a checkout (which it builds when it has to) or from the unpacked zip.
rem JAVA_HOME chooses the Java, and SEMIDENSE_OPTS adds flags for it.
setlocal
set "SEMIDENSE_HOME=%~dp0"
set "JARS=%~dp0."
set "ARCHIVE=%~dp0classes.jsa"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%SEMIDENSE_HOME%pom.xml" goto start

set "JARS=%SEMIDENSE_HOME%app\target"
set "ARCHIVE=%JARS%\classes.jsa"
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
if exist "%ARCHIVE%" del /f "%ARCHIVE%"

:start
rem Class data sharing: an archive of the classes that a run loads. An empty one records a failure.
set OPTIONS="@%SEMIDENSE_HOME%config\jvm.options"
if exist "%ARCHIVE%" goto launch
copy nul "%ARCHIVE%" >nul 2>&1 || goto launch
echo Preparing for quick starts. This happens once. 1>&2
set "SCRATCH=%TEMP%\semidense-rehearsal-%RANDOM%"
"%JAVA%" %OPTIONS% "-XX:ArchiveClassesAtExit=%ARCHIVE%" -jar "%JARS%\semidense.jar" rehearse "%SCRATCH%" >nul 2>&1
if exist "%SCRATCH%" rmdir /s /q "%SCRATCH%"

:launch
for %%A in ("%ARCHIVE%") do if exist "%ARCHIVE%" if not "%%~zA"=="0" set OPTIONS=%OPTIONS% "-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %OPTIONS% %SEMIDENSE_OPTS% -jar "%JARS%\semidense.jar" %*
exit /b %ERRORLEVEL%
