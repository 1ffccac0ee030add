@echo off
rem Runs rfx from this checkout, building it first when it is missing or stale.
rem RFX_JAVA_OPTS is passed to Java, as in: set RFX_JAVA_OPTS=-Xmx8g
setlocal
set "RFX_ROOT=%~dp0"
set "APP=%RFX_ROOT%target\launcher"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%APP%\rfx.jar" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:RFX_ROOT; $built = (Get-Item target\launcher\rfx.jar).LastWriteTime; $inputs = @(Get-Item pom.xml) + @(Get-ChildItem -Recurse src\main, fxml, styles, samples); exit [int](@($inputs | Where-Object { $_.LastWriteTime -gt $built }).Count -gt 0)" <nul
if not errorlevel 1 goto run

:build
echo rfx: building; the first time takes a minute or two. 1>&2
pushd "%RFX_ROOT%"
call mvn -B -q -Dquick -Dmaven.test.skip package 1>&2 <nul
set "FAILED=%ERRORLEVEL%"
popd
if not "%FAILED%"=="0" (
  echo rfx: the build failed; it needs JDK 17 or newer, and Maven. 1>&2
  exit /b 2
)
if not exist "%APP%" mkdir "%APP%"
move /y "%RFX_ROOT%target\quick\app\rfx.jar" "%APP%\rfx.jar" >nul

:run
rem The same tuning for explorations as in ./rfx, unless Java has other options.
set "TUNING="
if not defined RFX_JAVA_OPTS if not defined JAVA_TOOL_OPTIONS for %%c in (litmus verify why) do if "%~1"=="%%c" set "TUNING=-XX:+UseSerialGC -XX:FreqInlineSize=50 -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=4000 -XX:Tier4CompileThreshold=60000"
if not defined RFX_JAVA_OPTS if not defined JAVA_TOOL_OPTIONS if "%~1"=="test" set "TUNING=-XX:+UseParallelGC"
"%JAVA%" -XX:MaxRAMPercentage=50 -Dsun.misc.unsafe.memory.access=allow %TUNING% %RFX_JAVA_OPTS% -jar "%APP%\rfx.jar" %*
exit /b %ERRORLEVEL%
