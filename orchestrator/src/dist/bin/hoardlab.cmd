@echo off
rem Starts hoardlab with the Java in JAVA_HOME or on the PATH.
rem HOARDLAB_OPTS holds options for the JVM, and HOARDLAB_CLASSPATH jars with your own methods.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
if defined HOARDLAB_CLASSPATH set "JARS=%JARS%;%HOARDLAB_CLASSPATH%"
rem From Java 24 on, Akka's use of sun.misc.Unsafe prints warnings unless it is allowed.
"%JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr -Dsun.misc.unsafe.memory.access=allow %HOARDLAB_OPTS% -cp "%JARS%" org.hoardlab.cli.Main %*
exit /b %ERRORLEVEL%
