#!/bin/bash
# Checks the project's Java with google-java-format and Error Prone, which Maven fetches into build/java-tools.
#   .ci/java.sh format    fails if a file is not formatted
#   .ci/java.sh reformat  formats the files
#   .ci/java.sh lint      fails on any warning
set -euo pipefail
cd "$(dirname "$0")/.."

# tool GROUP ARTIFACT VERSION [CLASSIFIER]: prints the path of a jar from Maven Central.
tool() {
  local folder=build/java-tools
  local jar=$folder/$2-$3${4:+-$4}.jar
  [[ -f $jar ]] || mvn -q -B org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy \
    -Dartifact="$1:$2:$3:jar${4:+:$4}" -DoutputDirectory=$folder >&2
  echo "$jar"
}

# Both tools use javac's internals, which change with its version. So they run on the JDK that they were made for.
jdk=$(echo /usr/lib/jvm/java-17-openjdk-*)/bin
opens=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
for package in api code comp file main model parser processing tree util; do
  opens+=("--add-opens=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED")
done
mapfile -t files < <(find src/worker tests/worker bench -name '*.java')

case ${1:-} in
  format | reformat)
    formatter=$(tool com.google.googlejavaformat google-java-format 1.24.0 all-deps)
    [[ $1 == format ]] && mode=(--dry-run --set-exit-if-changed) || mode=(--replace)
    "$jdk/java" "${opens[@]}" -jar "$formatter" "${mode[@]}" "${files[@]}" tests/adapt/openrewrite/*.java
    ;;
  lint)
    linter=$(tool com.google.errorprone error_prone_core 2.31.0 with-dependencies)
    dataflow=$(tool io.github.eisop dataflow-errorprone 3.41.0-eisop1)
    # These two checks are of taste; the project brackets only where it helps, and imports nested enums.
    plugin="ErrorProne -Xep:OperatorPrecedence:OFF -Xep:BadImport:OFF"
    # The programs that migrate is tried on are written badly on purpose.
    mapfile -t sound < <(printf '%s\n' "${files[@]}" | grep -v ^bench/migrate/programs/)
    "$jdk/javac" "${opens[@]/#/-J}" -XDcompilePolicy=simple -processorpath "$linter:$dataflow" -Xplugin:"$plugin" \
      -Werror -cp /usr/share/java/junit4.jar -d build/java-tools/classes "${sound[@]}"
    ;;
  *)
    echo "usage: .ci/java.sh format|reformat|lint" >&2
    exit 2
    ;;
esac
