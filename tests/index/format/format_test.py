#!/usr/bin/python3
"""format_test.py CF_MPI: other tools read an index as docs/formats.md says, and the program sees what they change."""

import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import h5py

HERE = Path(__file__).resolve().parent
DOCS = (HERE.parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
PROGRAM = sys.argv.pop(1)


class Format(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.index = Path(shutil.copy(HERE / "version-2.h5", self.folder / "index.h5"))

    def refusal(self, *arguments: str | Path) -> str:
        before = self.index.read_bytes()
        done = subprocess.run([PROGRAM, *arguments, "--index", self.index], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(self.index.read_bytes(), before)
        return done.stderr

    def test_the_example_finds_a_class_nearest_to_itself(self) -> None:
        example = re.findall(r"```python file=nearest.py\n(.*?)```", DOCS, re.DOTALL)[0]
        lines = subprocess.check_output([sys.executable, "-c", example, self.index, "shelves.OldShelf"], text=True)
        self.assertEqual(lines.splitlines()[0], "1.00 shelves.OldShelf")
        self.assertRegex(lines.splitlines()[1], r"^0\.\d\d shelves\.\w*Shelf$")

    def test_every_attribute_and_dataset_is_documented(self) -> None:
        with h5py.File(self.index) as file:
            names = list(file.attrs)
            file.visit(lambda name: names.append(name) if isinstance(file[name], h5py.Dataset) else None)
        self.assertGreater(len(names), 40)
        lists = (re.sub("/(values|offsets)$", "", name) for name in names)
        self.assertEqual([name for name in lists if f"`{name}`" not in DOCS], [])

    def test_h5dump_reads_all_of_it(self) -> None:
        self.assertIn('"ClassFinder index"', subprocess.check_output(["h5dump", self.index], text=True))

    def test_a_newer_index_is_refused_with_both_versions(self) -> None:
        with h5py.File(self.index, "r+") as file:
            file.attrs["format_version"] = 99
        for arguments in (["search", "OldShelf"], ["index", str(HERE / "shelves")]):
            self.assertRegex(self.refusal(*arguments), "version 99, but .* versions 1 to 2. Use a newer")
        subprocess.check_output([PROGRAM, "index", HERE / "shelves", "--index", self.index, "--rebuild", "--quiet"])

    def test_format_1_answers_unchanged_until_index_upgrades_it(self) -> None:
        def run(*arguments: str | Path) -> str:
            return subprocess.check_output([PROGRAM, *arguments, "--index", self.index], text=True)

        shutil.copy(HERE / "version-1.h5", self.index)
        self.assertIn("shelves.ArrayShelf", run("search", "OldShelf"))
        self.assertRegex(run("info"), r"(?s)format 1\n.*name its corpus again")
        self.assertEqual(self.index.read_bytes(), (HERE / "version-1.h5").read_bytes())
        self.assertIn("Upgraded", run("index", HERE / "shelves"))
        self.assertIn("format 2\n", run("info", "--check"))

    def test_a_dataset_of_a_later_version_is_passed_over(self) -> None:
        with h5py.File(self.index, "r+") as file:
            file.move("traits", "later")
            listed = file.attrs["datasets"].replace(b" traits ", b" later ")
            file.attrs.modify("datasets", listed)
        found = subprocess.check_output([PROGRAM, "search", "OldShelf", "--index", self.index], text=True)
        self.assertIn("shelves.ArrayShelf", found)
        subprocess.check_output([PROGRAM, "train", "--keep-words", "--index", self.index, "--quiet"])
        subprocess.check_output([PROGRAM, "info", "--check", "--index", self.index])

    def test_an_edited_vector_is_noticed(self) -> None:
        with h5py.File(self.index, "r+") as file:
            file["vectors/weighted"][0, 0] += 1
        self.assertIn("is damaged", self.refusal("search", "OldShelf"))

    def test_the_hdf5_file_of_another_program_is_left_alone(self) -> None:
        with h5py.File(self.index, "w") as file:
            file.attrs["format"] = "weather"
        self.assertIn("is not a ClassFinder index", self.refusal("index", HERE / "shelves", "--rebuild"))


if __name__ == "__main__":
    unittest.main()
