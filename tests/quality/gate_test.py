"""Tests that the quality gate fails when it should, on made-up figures and without an index."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

SCRIPTS = Path(__file__).resolve().parents[2] / "bench" / "quality"
sys.path.insert(0, str(SCRIPTS))
import check_debian  # noqa: E402
import corpus_versions  # noqa: E402

EXPECTED = check_debian.checked_in()


def dropped(measured: check_debian.Figures) -> list[tuple[str, str]]:
    return [(row.title, row.measure) for row in check_debian.gate(EXPECTED, measured) if row.dropped]


def with_figure(title: str, measure: str, value: float) -> check_debian.Figures:
    return EXPECTED | {title: EXPECTED[title] | {measure: value}}


class GateTest(unittest.TestCase):
    def test_the_same_figures_pass(self) -> None:
        self.assertEqual(dropped(EXPECTED), [])

    def test_every_gated_row_fails_when_it_loses_a_tenth(self) -> None:
        rows = check_debian.gate(EXPECTED, EXPECTED)
        self.assertEqual({row.title for row in rows}, EXPECTED.keys())
        for row in rows:
            with self.subTest(row=row):
                self.assertEqual(dropped(with_figure(row.title, row.measure, row.expected * 0.9)),
                                 [(row.title, row.measure)])

    def test_one_label_that_is_no_longer_first_fails(self) -> None:
        for title, figures in EXPECTED.items():
            if figures.get("first"):
                self.assertEqual(dropped(with_figure(title, "first", figures["first"] - 1 / figures["labels"])),
                                 [(title, "first")])

    def test_a_group_that_is_gone_fails(self) -> None:
        self.assertEqual(len(dropped({})), len(check_debian.gate(EXPECTED, EXPECTED)))

    def test_a_drop_fails_the_script(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            report = Path(folder) / "report.json"
            report.write_text(json.dumps({"groups": []}))
            run = subprocess.run([sys.executable, "-B", SCRIPTS / "check_debian.py", "unused.h5",
                                  "--program", f"sh -c 'cat \"$0\"' {report}"],
                                 env={"CI": "true", "PATH": "/usr/bin:/bin"}, capture_output=True, text=True)
        self.assertEqual(run.returncode, 1, run.stderr)
        self.assertIn("DROPPED", run.stdout)


class CorpusVersionsTest(unittest.TestCase):
    def status(self, installed: str, ci: str) -> object:
        with mock.patch.object(corpus_versions, "installed", return_value=installed), mock.patch("builtins.print"), \
                mock.patch.dict("os.environ", CI=ci), self.assertRaises(SystemExit) as ended:
            corpus_versions.fail("differs")
        return ended.exception.code

    def test_names_only_the_package_that_differs(self) -> None:
        message = corpus_versions.mismatch("weka 1\ngroovy 2\n", "weka 1\ngroovy 3\n")
        self.assertIn("groovy is 3, and was 2", message)
        self.assertNotIn("weka", message)

    def test_a_difference_is_skipped_only_on_another_corpus_outside_ci(self) -> None:
        self.assertEqual(self.status(corpus_versions.RECORDED.read_text(), ci=""), 1)
        self.assertEqual(self.status("weka 0\n", ci="true"), 1)
        self.assertEqual(self.status("weka 0\n", ci=""), corpus_versions.SKIPPED)


if __name__ == "__main__":
    unittest.main()
