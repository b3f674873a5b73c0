"""Real reports and the shipped job files, against the published JSON Schemas."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from program import SOURCE, cf_mpi, write_reports


def violations(schema: str, document: Any) -> list[str]:
    path = SOURCE / "docs" / "schemas" / f"{schema}.schema.json"
    rules = json.loads(path.read_text())
    jsonschema.Draft202012Validator.check_schema(rules)
    neighbours = jsonschema.RefResolver(path.as_uri(), rules)
    errors = jsonschema.Draft202012Validator(rules, resolver=neighbours).iter_errors(document)
    return [f"{list(error.absolute_path)}: {jsonschema.exceptions.best_match([error]).message[:200]}"
            for error in errors]


class Schemas(unittest.TestCase):
    def test_reports_follow_the_schema(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_reports(folder, "json")
            cf_mpi(folder, "search", "java.util.Stack", "--preset", "paper", "--explain", "--output", "paper.json")
            reports = {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
        for report in ("search", "paper", "map", "verify"):
            self.assertEqual(violations("results", reports[report]), [], report)
        for schema, report in (("scan", "scan"), ("rules", "rules"), ("migrate", "migrate"), ("eval", "eval"),
                               ("eval", "sweep")):
            self.assertEqual(violations(schema, reports[report]), [], report)
            self.assertNotEqual(violations(schema, reports["map"]), [])

        method = reports["verify"]["results"][0]["candidates"][0]["methods"][0]
        method["verdict"] = "perhaps"
        self.assertNotEqual(violations("results", reports["verify"]), [])

    def test_job_files_follow_the_schema(self) -> None:
        jobs = sorted((SOURCE / "jobs").glob("*.yaml"))
        self.assertGreaterEqual(len(jobs), 3)
        for job in jobs:
            self.assertEqual(violations("job", yaml.safe_load(job.read_text())), [], job)
        self.assertNotEqual(violations("job", {"topp": 5}), [])
        self.assertNotEqual(violations("job", {"method_weight": 2}), [])


if __name__ == "__main__":
    unittest.main()
