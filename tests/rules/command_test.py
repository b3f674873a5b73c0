"""`cf_mpi rules` on the JDK and on a small library, and the expressions that verify, adapt and scan take from it."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from program import BUILD, JDK_INDEX, cf_mpi

LIBRARY = """package shop;
public final class Util {
  public static final int MAX_VALUE = Integer.MAX_VALUE;
  public static boolean isBlank(String text) {
    if (text == null) return true;
    for (char c : text.toCharArray()) if (!Character.isWhitespace(c)) return false;
    return true;
  }
  public static String repeat(String text, int count) {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < count; i++) all.append(text);
    return all.toString();
  }
  public static <T> java.util.List<T> newList() { return new java.util.ArrayList<>(); }
  public static <T> java.util.Set<T> newConcurrentSet() {
    java.util.Map<T, Boolean> map = new java.util.concurrent.ConcurrentHashMap<>();
    map.clear();
    return java.util.Collections.newSetFromMap(map);
  }
  public static int checksum(String text) {
    int sum = 7;
    for (char c : text.toCharArray()) sum = sum * 13 ^ c;
    return sum;
  }
  public static void requireText(String text) { if (text.trim().isEmpty()) throw new IllegalArgumentException(); }
  public static int spin(int n) { while (true) n++; }
  public static int quit(int n) { Runtime.getRuntime().halt(3); return n; }
}
"""


class Rules(unittest.TestCase):
    folder: Path
    report: str

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        os.environ["XDG_CACHE_HOME"] = str(cls.folder / "cache")
        (cls.folder / "Util.java").write_text(LIBRARY)
        subprocess.run(["javac", "-d", "classes", "Util.java"], cwd=cls.folder, check=True)
        cls.report = cls.rules("--threads", "2").stdout

    @classmethod
    def rules(cls, *arguments: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        return cf_mpi(cls.folder, "rules", "classes/shop/Util.class", "--to", "jdk", "--format", "json", *arguments,
                      status=status)

    def rule(self, name: str, report: str = "") -> Any:
        return next(each for each in json.loads(report or self.report)["rules"] if each["member"].startswith(name))

    def test_finds_constants_bodies_guards_and_caveats(self) -> None:
        self.assertEqual(self.rule("MAX_VALUE")["expression"], "java.lang.Integer.MAX_VALUE")
        self.assertEqual(self.rule("newList")["expression"], "new java.util.ArrayList<>()")
        blank = self.rule("isBlank")
        self.assertEqual((blank["expression"], blank["caveats"]), ("$0 == null || $0.isBlank()", []))
        repeat = self.rule("repeat")
        short = next(each for each in (repeat, *repeat.get("alternatives", []))
                     if each["expression"] == "$0.repeat($1)")
        self.assertEqual([each["when"] for each in short["caveats"]], ["$0 is null", "$1 is negative"])

    def test_gives_no_rule_that_only_fits_by_chance(self) -> None:
        for name in ("checksum", "requireText", "spin", "quit"):
            self.assertIsNone(self.rule(name)["expression"], name)
            self.assertTrue(self.rule(name)["reason"], name)
        self.assertNotIn("HashSet", self.rule("newConcurrentSet")["expression"] or "")

    def test_two_ranks_give_the_same_bytes(self) -> None:
        launch = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", str(BUILD / "cf_mpi")]
        ranks = subprocess.run([*launch, "rules", "classes/shop/Util.class", "--to", "jdk", "--format", "json",
                                "--index", JDK_INDEX, "--threads", "1", "--no-cache"],
                               cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertEqual(ranks.stdout, self.report)

    def test_a_run_finds_only_what_the_cache_lacks(self) -> None:
        entries = sorted((self.folder / "cache").rglob("*.json"))
        damaged = next(each for each in entries if "isBlank" in each.read_text())
        kept = next(each for each in entries if "repeat" in each.read_text())
        damaged.write_text(damaged.read_text().replace("==", "!="))
        before = kept.stat().st_ino
        self.assertEqual(self.rules().stdout, self.report)
        self.assertEqual(kept.stat().st_ino, before)

    def test_a_users_rule_overrides_and_is_checked(self) -> None:
        def write(expression: str) -> None:
            rule = {"class": "shop.Util", "member": "checksum(String)", "expression": expression}
            (self.folder / "mine.json").write_text(json.dumps({"rules": [rule]}, indent=1))

        write("$0.hashCode()")
        rule = self.rule("checksum", self.rules("--rules", "mine.json").stdout)
        self.assertEqual((rule["found_by"], rule["verdict"]), ("user", "differs"))
        self.assertIn("shop.Util.checksum(", rule["counterexample"])
        write("$0.size()")
        self.assertRegex(self.rules("--rules", "mine.json", status=1).stderr, r"mine.json, line 6: .* size\(\)")

    def test_a_deprecated_member_of_the_jdk_stays_in_its_class(self) -> None:
        report = cf_mpi(self.folder, "rules", "java.lang.Integer#<init>(int)", "--to", "jdk", "--format", "json").stdout
        self.assertEqual(self.rule("<init>", report)["expression"], "java.lang.Integer.valueOf($0)")

    def test_an_untested_rule_guesses_no_value(self) -> None:
        members = ["java.awt.Component#hide()", "java.awt.Component#move", "java.lang.Thread#stop()"]
        report = cf_mpi(self.folder, "rules", *members, "--to", "jdk", "--format", "json").stdout
        self.assertEqual([each["expression"] for each in json.loads(report)["rules"]],
                         [None, "$this.setLocation($0, $1)", None])

    def test_a_stack_becomes_a_class_that_stores_null_too(self) -> None:
        report = cf_mpi(self.folder, "rules", "java.util.Stack#push", "--to", "jdk", "--format", "json").stdout
        self.assertEqual(json.loads(report)["types"][0]["to"], "java.util.LinkedList")
        self.assertEqual([each["when"] for each in self.rule("push", report)["caveats"]], ["the result is used"])

    def test_an_adapter_has_the_expressions_that_verify_found(self) -> None:
        pair = ["java.util.Vector", "java.util.ArrayList"]
        cf_mpi(self.folder, "verify", *pair, "--methods", "addElement,firstElement,lastElement,new()", "-o", "map.json")
        methods = json.loads((self.folder / "map.json").read_text())["results"][0]["candidates"][0]["methods"]
        first = next(each for each in methods if each["from"] == "firstElement()")
        self.assertEqual((first["to"], first["expression"], first["verdict"]), (None, "$this.get(0)", "agrees"))
        (self.folder / "Try.java").write_text("""class Try { public static void main(String[] none) {
            var rows = new Rows<String>(); rows.addElement("a"); rows.addElement("b");
            System.out.print(rows.firstElement() + rows.lastElement()); } }""")
        for source in ("--map=map.json", "--quiet"):
            cf_mpi(self.folder, "adapt", *pair, source, "-o", "Rows.java")
            subprocess.run(["javac", "-d", "adapted", "Rows.java", "Try.java"], cwd=self.folder, check=True)
            self.assertEqual(subprocess.check_output(["java", "-cp", "adapted", "Try"], cwd=self.folder), b"ab")

    def test_scan_reports_deprecated_members_and_fails_on_them_only_if_asked(self) -> None:
        (self.folder / "Old.java").write_text("""class Old extends java.util.Date {
            Object f() { return new Integer(getYear()) + new java.sql.Timestamp(0).getNanos(); }
            @Override protected void finalize() {} }""")
        subprocess.run(["javac", "-nowarn", "-d", "old", "Old.java"], cwd=self.folder, capture_output=True, check=True)
        scan = cf_mpi(self.folder, "scan", "old", "--fail-on-findings", "--format", "json")
        members = {f"{each['class']}#{each['member']}": each for each in json.loads(scan.stdout)["members"]}
        self.assertEqual(list(members), ["java.lang.Integer#<init>(int)", "java.lang.Object#finalize()",
                                         "java.util.Date#getYear()"])
        self.assertEqual(members["java.lang.Integer#<init>(int)"]["rule"]["expression"],
                         "java.lang.Integer.valueOf($0)")
        self.assertIn("--fail-on any", scan.stderr)
        cf_mpi(self.folder, "scan", "old", "--fail-on", "any", "--no-find-rules", status=1)


if __name__ == "__main__":
    unittest.main()
