@echo off
rem Starts Andiamo on Windows. In a checkout it builds the project first, when there is no build.
rem As bin\andiamo.cmd of the archive it runs the jars in lib. JAVA_HOME picks the Java, and
rem JAVA_OPTS adds options for it.
rem
rem No path or argument is expanded inside brackets, where one of its own would end the block.
setlocal DisableDelayedExpansion

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%java%" goto noJava
if not defined JAVA_HOME for %%j in (java.exe) do if "%%~$PATH:j"=="" goto noJava

set "jars=%~dp0..\lib\*"
if not exist "%~dp0pom.xml" goto run

set "build=%~dp0prolog-lib\target\fast"
set "jars=%build%\*;%build%\lib\*"
if exist "%build%\lib" goto run
>&2 echo andiamo: building...
call mvn -B -q -Dfast -f "%~dp0pom.xml" package -pl prolog-lib -am <nul 1>&2
if not exist "%build%\lib" goto noBuild

:run
rem Java refuses two collectors, so the user's own options get to choose. It takes its heap as needed.
set "collector=-XX:+UseSerialGC"
if defined JAVA_OPTS set "collector="
"%java%" -Xlog:disable %collector% -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%jars%" dev.andiamo.cli.Main %*
exit /b %ERRORLEVEL%

:noJava
>&2 echo andiamo: Java was not found. Install Java 17 or later, or set JAVA_HOME to it.
exit /b 2

:noBuild
>&2 echo andiamo: the build failed. It needs Java 17 or later, and Maven 3.6.3 or later.
exit /b 2
