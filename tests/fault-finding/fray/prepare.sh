#!/usr/bin/env bash
# Makes the instrumented JDK that Fray runs on, in ../target/fray, from a JDK 25 for Linux on x86-64.
# Fray's own Maven plugin would download a JDK, or want one with jmods.
set -euo pipefail
jdk=$(cd "${1:?give the folder of a JDK 25}" && pwd)
cd "$(dirname "$0")"

out=$PWD/../target/fray
rm -rf "$out"
mvn -q org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies \
  -DoutputDirectory="$out/lib" -Dmdep.stripVersion
cd "$out"
"$jdk/bin/jar" xf lib/fray-jvmti-*.jar libjvmti.so

plugin=$(printf '%s:' lib/{asm*,kotlin-stdlib,kotlin-reflect,fray-runtime,fray-instrumentation-{base,jdk}}.jar)
"$jdk/bin/jlink" -J-javaagent:lib/fray-instrumentation-jdk.jar \
  -J--module-path="${plugin%:}" -J--class-path="${plugin%:}" \
  -J--add-modules=org.pastalab.fray.instrumentation.jdk \
  --add-modules=java.se,jdk.unsupported,jdk.management,jdk.jdi \
  --release-info add:IMPLEMENTOR=Fray --fray-instrumentation --output=jdk
