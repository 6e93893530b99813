@echo off
rem Starts Gantry from the jars in ..\lib.
rem
rem   JAVA_HOME         the Java to use, 17 or later; otherwise the one on the PATH
rem   JAVA_OPTS         options for the JVM, such as -Xmx8g
rem   GANTRY_CLASSPATH  jars, folders or FOLDER\* with policies of your own, separated by semicolons
setlocal

set "GANTRY_JAVA=java"
if defined JAVA_HOME set "GANTRY_JAVA=%JAVA_HOME%\bin\java.exe"
set "GANTRY_JARS=%~dp0..\lib\*"
if defined GANTRY_CLASSPATH set "GANTRY_JARS=%GANTRY_JARS%;%GANTRY_CLASSPATH%"

rem Later Javas warn of the solver's native code and its use of Unsafe.
set "GANTRY_ACCESS=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"

"%GANTRY_JAVA%" %GANTRY_ACCESS% -XX:MaxRAMPercentage=75 -Dfile.encoding=UTF-8 %JAVA_OPTS% -cp "%GANTRY_JARS%;" org.gantrysim.scenarios.internal.cli.Main %*
exit /b %ERRORLEVEL%
