"""`cf_mpi migrate` on plain folders, and through real Maven and Gradle."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from program import BUILD, cf_mpi

VECTOR = ["--replace", "java.util.Vector"]
ROWS = """package shop;

import java.util.Vector;

public class Rows {
  public static Vector<String> all() {
    Vector<String> rows = new Vector<>();
    rows.addElement("caf\u00e9"); // first
    return rows;
  }

  public static int count() {
    Vector<String> own = new Vector<>();
    return own.size();
  }
}
"""
PLUGINS = """<build><plugins>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.11.0</version></plugin>
    <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.2.5</version></plugin>
  </plugins></build>"""


def dependency(coordinates: str) -> str:
    group, artifact, version = coordinates.split(":")
    return (f"    <dependency>\n      <groupId>{group}</groupId>\n      <artifactId>{artifact}</artifactId>\n"
            f"      <version>{version}</version>\n    </dependency>\n")


def module_pom(name: str, *needs: str) -> str:
    return ("<project>\n  <modelVersion>4.0.0</modelVersion>\n"
            "  <parent><groupId>shop</groupId><artifactId>all</artifactId><version>1</version></parent>\n"
            f"  <artifactId>{name}</artifactId>\n  <dependencies>\n{''.join(map(dependency, needs))}"
            "  </dependencies>\n</project>\n")


class Projects(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name: str, text: str, encoding: str = "utf-8") -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    def contents(self) -> dict[Path, bytes]:
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def migrate(self, *arguments: str) -> Any:
        return json.loads(cf_mpi(self.folder, "migrate", *arguments, "--format", "json").stdout)

    def test_the_diff_applies_and_keeps_every_other_byte(self) -> None:
        path = self.write("my src/shop/Rows.java", ROWS.replace("\n", "\r\n").rstrip(), "latin-1")
        before = self.contents()
        cf_mpi(self.folder, "migrate", "my src", *VECTOR, "-o", "rows.diff")
        self.assertEqual(path.read_bytes(), before[path])
        subprocess.run(["git", "apply", "--whitespace=nowarn", "rows.diff"], cwd=self.folder, check=True)
        self.assertEqual(path.read_bytes(), before[path].replace(b"Vector", b"ArrayList").replace(b"Element", b""))

    def test_writing_keeps_the_mode_and_a_second_run_changes_nothing(self) -> None:
        path = self.write("src/shop/Rows.java", ROWS)
        path.chmod(0o751)
        first = self.migrate("src", *VECTOR, "--write")
        self.assertEqual([each["member"] for each in first["signatures"]], ["all()"])
        self.assertEqual((path.stat().st_mode & 0o777, list(self.contents())), (0o751, [path]))
        self.assertNotIn("Vector", path.read_text(encoding="utf-8"))
        self.assertEqual(self.migrate("src", *VECTOR, "--write")["changed"], [])

    def test_keep_api_leaves_one_group_and_moves_the_other(self) -> None:
        self.write("src/shop/Rows.java", ROWS)
        report = self.migrate("src", *VECTOR, "--keep-api")
        self.assertEqual({each["line"] for each in report["changed"]}, {13, 14})
        self.assertEqual({each["line"] for each in report["left"]}, {6, 7, 8})
        self.assertEqual(report["left"][-1]["suggestion"], "$this.add($0)")
        cf_mpi(self.folder, "migrate", "src", *VECTOR, "--keep-api", "--fail-on-findings", status=1)

    def test_only_the_edits_that_do_not_compile_are_taken_back(self) -> None:
        self.write("src/A.java", """class A {
            java.util.Vector<String> fine = new java.util.Vector<>();
            static int f(java.util.Vector<String> rows) { return 1; }
            static int f(java.util.ArrayList<String> rows) { return 2; } }""")
        report = self.migrate("src", *VECTOR)
        self.assertEqual([(each["line"], each["reason"]) for each in report["left"]],
                         [(3, "the result would not compile")])
        self.assertEqual({each["line"] for each in report["changed"]}, {2})

    def test_a_test_command_narrows_a_failure_to_its_edits(self) -> None:
        path = self.write("src/shop/Rows.java", ROWS)
        report = self.migrate("src", *VECTOR, "--write", "--test", "grep -q 'Vector<String> own' src/shop/Rows.java")
        self.assertEqual({(each["line"], each["reason"]) for each in report["left"]},
                         {(13, "a test would fail"), (14, "a test would fail")})
        self.assertIn("ArrayList<String> all()", path.read_text(encoding="utf-8"))

    def test_what_cannot_be_migrated_is_refused_with_the_cause(self) -> None:
        def refusal(*arguments: str, status: int = 1) -> str:
            return cf_mpi(self.folder, "migrate", *arguments, status=status).stderr

        self.write("src/shop/Rows.java", ROWS)
        self.assertIn("the tests fail before any change", refusal("src", *VECTOR, "--test", "exit 1"))
        self.assertIn("--test needs a command", refusal("src", "--test", status=2))
        self.assertIn("GROUP:ARTIFACT:VERSION", refusal("src", "--to", "a:b", status=2))
        self.assertIn("cannot read nowhere", refusal("nowhere"))
        self.write("src/Broken.java", "class Broken {\n  Missing field;\n}")
        self.assertIn("Broken.java:2: cannot find symbol", refusal("src"))
        self.write("src/Broken.java", "import lombok.Data;\n@Data class Broken {}")
        self.assertIn("uses Lombok", refusal("src"))

    def test_maven_modules_move_together_and_swap_their_dependency(self) -> None:
        self.write("pom.xml", f"""<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId>
            <artifactId>all</artifactId><version>1</version><packaging>pom</packaging>
            <modules><module>core</module><module>app</module></modules>
            <properties><maven.compiler.release>8</maven.compiler.release>
            <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>{PLUGINS}</project>""")
        pom = self.write("core/pom.xml", module_pom("core", "commons-lang:commons-lang:2.6"))
        self.write("app/pom.xml", module_pom("app", "shop:core:1", "junit:junit:4.13.2"))
        self.write("core/src/main/java/shop/Rows.java", ROWS)
        text = self.write("core/src/main/java/shop/Text.java", """package shop;
import org.apache.commons.lang.StringUtils;
public class Text { public static boolean lacks(String text) { return StringUtils.isBlank(text); } }""")
        test = self.write("app/src/test/java/shop/RowsTest.java", """package shop;
public class RowsTest { @org.junit.Test public void hasText() {
  org.junit.Assert.assertFalse(Text.lacks(Rows.all().firstElement())); } }""")
        names = set(self.contents())
        target = "org.apache.commons:commons-lang3:3.14.0"
        report = self.migrate(".", *VECTOR, "--replace", "org.apache.commons.lang", "--to", "jdk", "--to", target,
                              "--index", str(BUILD / "fixtures" / "debian.h5"), "--write", "--test")
        self.assertEqual((report["left"], set(self.contents())), ([], names))
        self.assertIn("1 test passed before", " ".join(report["notes"]))
        self.assertIn("Rows.all().get(0)", test.read_text())
        # String.isBlank came with Java 11, which the project does not allow.
        self.assertIn("import org.apache.commons.lang3.StringUtils;", text.read_text())
        self.assertEqual(pom.read_text(), module_pom("core", target))

    @unittest.skipUnless(shutil.which("gradle") or "CI" in os.environ, "gradle is not on PATH")
    def test_gradle_is_asked_and_its_generated_source_stays(self) -> None:
        self.write("settings.gradle", "rootProject.name = 'shop'\n")
        self.write("build.gradle", """plugins { id 'java' }
def generated = layout.buildDirectory.dir('made')
def make = tasks.register('make') {
  outputs.dir(generated)
  doLast { generated.get().file('Made.java').asFile.text = 'class Made { int n = shop.Rows.all().size(); }' }
}
sourceSets.main.java.srcDirs = ['code', make]
compileJava.options.encoding = 'UTF-8'
dependencies { implementation files('/usr/share/java/commons-lang3.jar') }
""")
        self.write("code/shop/Rows.java", ROWS)
        self.write("code/Text.java",
                   "class Text { boolean f(String s) { return org.apache.commons.lang3.StringUtils.isEmpty(s); } }")
        before = self.contents()
        report = self.migrate(".", *VECTOR, "--replace", "org.apache.commons.lang3",
                              "--index", str(BUILD / "fixtures" / "debian.h5"))
        self.assertEqual({(each["file"], each["line"]) for each in report["changed"]},
                         {("code/Text.java", 1), ("code/shop/Rows.java", 13), ("code/shop/Rows.java", 14)})
        self.assertEqual({each["reason"] for each in report["left"]},
                         {"the code is generated, or outside the given paths"})
        self.assertIn("Remove line 9 of build.gradle", " ".join(report["notes"]))
        self.assertEqual(self.contents(), before)


if __name__ == "__main__":
    unittest.main()
