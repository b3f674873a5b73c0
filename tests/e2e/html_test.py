"""The HTML reports in headless Chromium. CF_SCREENSHOTS names a folder to keep a picture of each."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from program import cf_mpi, write_reports

REPORTS = ("search", "map", "verify", "scan", "rules", "migrate", "eval", "sweep")


def start_browser(profile: Path) -> Any:
    options: Any = webdriver.ChromeOptions
    flags = options()
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage",
                 "host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1 , EXCLUDE localhost",
                 f"user-data-dir={profile}"):
        flags.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        flags.add_argument("--no-sandbox")  # Chromium does not start as root without it.
    flags.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=flags)


class Pages(unittest.TestCase):
    folder: Path
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder, ignore_errors=True)
        write_reports(cls.folder, "html")
        cls.browser = start_browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def show(self, report: str, width: int = 1280, scheme: str = "light") -> None:
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": 1400, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia",
                                     {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get((self.folder / f"{report}.html").as_uri())

    def texts(self, selector: str) -> list[str]:
        return list(self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)", selector))

    def press(self, *keys: str) -> None:
        for key in keys:
            self.browser.switch_to.active_element.send_keys(key)

    def test_every_report_draws_by_itself_at_any_width_in_light_and_dark(self) -> None:
        for report in REPORTS:
            backgrounds = set()
            for width, scheme in ((1280, "light"), (360, "dark")):
                with self.subTest(report=report, width=width):
                    self.show(report, width, scheme)
                    if "CF_SCREENSHOTS" in os.environ:
                        self.browser.save_screenshot(f"{os.environ['CF_SCREENSHOTS']}/{report}-{scheme}.png")
                    # The page's policy forbids every outside request, and the browser logs each attempt.
                    self.assertEqual(self.browser.get_log("browser"), [])
                    self.assertTrue(self.texts("tbody tr"))
                    self.assertNotRegex(self.texts("main")[0], r"undefined|NaN|\[object")
                    self.assertLessEqual(self.browser.execute_script("return document.body.scrollWidth"), width)
                    backgrounds.add(self.browser.execute_script("return getComputedStyle(document.body).background"))
            self.assertEqual(len(backgrounds), 2)

    def test_search_has_the_ranking_the_grid_and_the_failed_query(self) -> None:
        self.show("search")
        self.assertEqual(len(self.texts(".ranking .bar")), 5)
        self.assertEqual(len(self.texts(".grid thead th")), 6)
        self.assertIn("java.util.Vectr", self.texts(".note.bad")[0])

    def test_the_keyboard_filters_and_opens_a_pair(self) -> None:
        self.show("search")
        self.press("/", "insertElementAt")
        self.assertEqual(self.texts(".grid tbody th"), ["insertElementAt(Object, int)"])
        self.press(" util.ArrayList")
        self.assertEqual(self.texts(".ranking tbody th"), ["java.util.ArrayList"])
        self.press(" zzz")
        self.assertEqual(self.texts("#status"), ["Nothing matches the filter."])

        self.show("search")
        self.press("/", Keys.TAB, Keys.SPACE)
        self.assertNotIn("unchanged", " ".join(self.texts(".map td")))
        self.browser.find_elements(By.CSS_SELECTOR, ".ranking a")[1].send_keys(Keys.ENTER)
        self.assertTrue(self.browser.execute_script("return document.activeElement.matches('#q0-2[open] > summary')"))

    def test_verify_shows_a_counterexample_and_a_sweep_its_plots(self) -> None:
        self.show("verify")
        self.assertIn("push", " ".join(self.texts(".map pre")))
        self.show("sweep")
        self.assertGreater(self.browser.execute_script("return document.querySelector('.plots img').naturalWidth"), 0)

    def test_migrate_shows_before_beside_after_and_rules_their_caveats(self) -> None:
        self.show("migrate")
        self.assertEqual(self.texts(".diff del"), ["  Long id = new Long(1);"])
        self.assertEqual(self.texts(".diff ins"), ["  Long id = Long.valueOf(1);"])
        self.assertIn("App.java:2", self.texts(".uses tbody th"))
        self.show("rules")
        self.assertIn("not when the result is used", self.texts(".rules summary"))
        self.press("/", "pop")
        self.assertEqual(self.texts(".rules tbody th"), ["pop()"])

    def test_names_from_the_corpus_stay_text(self) -> None:
        markup = "<!--<script></script><img src=x onerror=alert(1)>"
        corpus = self.folder / "corpus" / markup
        corpus.mkdir(parents=True)
        for name in ("Pile", "Heap"):
            (corpus / f"{name}.java").write_text(f"public class {name} {{ public int size() {{ return 1; }} }}")
        cf_mpi(self.folder, "search", "Pile", "--corpus", "corpus", "--index", "odd.h5", "--output", "odd.html")
        self.show("odd")
        self.assertIn(markup, self.texts(".where")[0])
        self.assertEqual(self.texts("img"), [])


if __name__ == "__main__":
    unittest.main()
