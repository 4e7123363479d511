"""usage: page_test.py PROGRAM [TEST...]. Exports web pages, and uses them in Chromium."""

import base64
import json
import re
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path
from typing import Any

from browser import Browser
from selenium.webdriver import ActionChains, Keys

PROGRAM = sys.argv.pop(1)
HOSTILE = "</script><img src=x onerror=alert(1)> & %1 <!--"
LIGHT_MARKER = [0xCC, 0x33, 0x50, 255]
DARK_MARKER = [0xFF, 0x71, 0x89, 255]


def program(*arguments: str | Path) -> str:
    return subprocess.check_output([PROGRAM, *arguments], text=True, stderr=subprocess.DEVNULL)


def recordings(file: Path) -> list[Any]:
    packed = re.findall(r'octet-stream">([^<]*)<', file.read_text())
    return [json.loads(zlib.decompress(base64.b64decode(each))) for each in packed]


def everything_in(file: Path) -> str:
    return file.read_text() + json.dumps(recordings(file), ensure_ascii=False)


def small_deck() -> dict[str, Any]:
    """x* = (1.23456, 0) on every page that has a picture."""
    problem = {
        "objective": "x^2 + y^2",
        "sets": [{"type": "halfplane", "normal": [-1, 0], "offset": -1.23456}],
        "domain": {"x": [-3, 3], "y": [-3, 3]},
        "lambda": 2,
    }
    pages = [
        {
            "title": HOSTILE,
            "notes": HOSTILE + r" $\frac{a}{b} \text{</script>}$",
            "private_notes": "for my eyes",
            "view": {"layout": "picture", "hide_answer": True},
        },
        {"title": "Words", "notes": "- one\n- two", "view": {"layout": "text"}},
        {"title": "Rounds", "view": {"layout": "picture", "rounds": 2}},
        {"title": "Steps", "view": {"layout": "picture", "trails": True, "steps": 5}},
    ]
    scenes = [{"format": "lambdascope-scene", "version": 2} | problem | page for page in pages]
    return {"format": "lambdascope-deck", "version": 2, "title": HOSTILE, "scenes": scenes}


class PageTest(unittest.TestCase):
    browser: Browser
    folder: Path
    scene: Path
    deck: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.scene = cls.folder / "scene.html"
        cls.deck = cls.folder / "deck.html"
        program("path", "jump", "--plot", cls.scene)
        (cls.folder / "deck.json").write_text(json.dumps(small_deck()))
        program("deck", cls.folder / "deck.json", "--plot", cls.deck)
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.driver.quit)

    def setUp(self) -> None:
        self.browser.emulate(1366, 768)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.errors(), [])

    def press(self, *keys: str) -> None:
        ActionChains(self.browser.driver).send_keys(*keys).perform()

    def expect_page(self, number: int) -> None:
        self.browser.wait_until(f"location.hash.startsWith('#page={number}')")
        self.assertTrue(self.browser.find(f"section:nth-of-type({number})").is_displayed())

    def readout_point(self) -> list[float]:
        text = self.browser.text("#readout td")
        return [float(part) for part in text.strip("()").replace("−", "-").split(",")]

    def colours_around(self, point: list[float]) -> list[list[int]]:
        """On a ring about a point of the plane, too wide for the path's line to cover."""
        recording = recordings(self.scene)[0]
        parts = recording["parts"]
        shape, _, left, top = next(item for item in recording["items"] if "field" in parts[item[0]])
        width, height = parts[shape]["size"]
        x0, y0, x1, y1 = parts[parts[shape]["field"]]["view"]
        x = (left + width * (point[0] - x0) / (x1 - x0)) / 16
        y = (top + height * (y1 - point[1]) / (y1 - y0)) / 16
        script = """const [x, y, width] = arguments, canvas = document.querySelector('canvas');
            const scale = canvas.width / width, pen = canvas.getContext('2d');
            return [...pen.getImageData(x * scale, y * scale, 1, 1).data];"""
        full_width = recording["frames"][0]["columns"][0]["size"][0]
        ring = [(2.2, 0), (-2.2, 0), (0, 2.2), (0, -2.2)]
        return [self.browser.run(script, x + dx, y + dy, full_width) for dx, dy in ring]

    def expect_the_answer(self, marker: list[int]) -> list[float]:
        value = self.browser.run("return new URLSearchParams(location.hash).get('lambda')")
        row = json.loads(program("path", "jump", "--lambda", value, "--json"))["path"][0]
        for shown, exact in zip(self.readout_point(), row["x"], strict=True):
            self.assertAlmostEqual(shown, exact, delta=0.51e-5)
        self.assertEqual(self.colours_around(row["x"]), [marker] * 4)
        return list(row["x"])

    def test_the_marker_and_the_readout_follow_the_slider(self) -> None:
        self.browser.emulate(1366, 768, density=2)
        self.browser.open(self.scene, "lambda=10")
        for keys, value in ((Keys.RIGHT * 20, 100), (Keys.END, 1000000), (Keys.HOME, 0.01)):
            self.browser.find("input").send_keys(keys)
            self.browser.wait_until(f"location.hash.endsWith('lambda={value}')")
            self.expect_the_answer(LIGHT_MARKER)

    def test_a_jump_stays_a_jump_in_the_dark(self) -> None:
        jump = json.loads(program("path", "jump", "--json"))["jumps"][0]
        self.browser.emulate(1366, 768, density=2, dark=True)
        self.browser.open(self.scene, f"lambda={0.999 * jump}")
        self.browser.wait_until("location.hash.startsWith('#page')")
        before = self.expect_the_answer(DARK_MARKER)
        address = self.browser.run("return location.hash")
        self.browser.find("input").send_keys(Keys.RIGHT)
        self.browser.wait_until(f"location.hash !== '{address}'")
        after = self.expect_the_answer(DARK_MARKER)
        self.assertGreater(abs(after[0] - before[0]), 0.5)
        self.assertNotIn(DARK_MARKER, self.colours_around(before)[2:])

    def test_it_plays_to_the_end_and_stops(self) -> None:
        self.browser.open(self.scene, "lambda=200000")
        self.press(Keys.SPACE)
        self.browser.wait_until("location.hash.endsWith('lambda=1000000')")
        self.browser.wait_until("document.querySelector('.play').ariaPressed === 'false'")

    def test_a_scene_is_small_and_described(self) -> None:
        self.assertLess(self.scene.stat().st_size, 1_000_000)
        self.browser.open(self.scene, "lambda=10")
        self.assertIn("at λ = 10", self.browser.find("canvas").accessible_name)
        self.assertIn("against λ", self.browser.find("canvas + canvas").accessible_name)

    def test_pages_turn_by_keys_buttons_and_the_address(self) -> None:
        self.browser.open(self.deck, "page=99&lambda=nonsense")
        self.expect_page(1)
        self.assertEqual(self.browser.text(".slider span"), "λ = 2")
        self.press(Keys.RIGHT)
        self.expect_page(2)
        self.assertFalse(self.browser.find("#stage").is_displayed())
        self.browser.find("#next").click()
        self.expect_page(3)
        self.press(Keys.PAGE_UP)
        self.expect_page(2)

    def test_a_phone_swipes_and_drags(self) -> None:
        self.browser.emulate(360, 740, density=2)
        self.browser.open(self.deck, "page=2")
        self.browser.swipe((300, 300), (60, 310))
        self.expect_page(3)
        self.assertEqual(self.browser.run("return document.documentElement.scrollWidth"), 360)
        box = self.browser.run("return document.querySelector('input').getBoundingClientRect()")
        middle = box["top"] + box["height"] / 2
        self.browser.swipe((box["left"] + 0.3 * box["width"], middle), (box["right"] + 9, middle))
        self.browser.wait_until("location.hash === '#page=3&lambda=1000000'")

    def test_rounds_and_steps_have_sliders(self) -> None:
        # With λ = 2, xλ* is halfway there, and each round halves the distance to x*.
        for rounds in (1, 4):
            self.browser.open(self.deck, f"page=3&rounds={rounds}")
            self.assertAlmostEqual(self.readout_point()[0], 1.23456 - 0.61728 / 2**rounds, places=4)
        pictures = set()
        for steps in (0, 5, 200):
            self.browser.open(self.deck, f"page=4&steps={steps}")
            self.assertEqual(self.browser.text(".slider + .slider span"), f"steps = {steps}")
            pictures.add(self.browser.run("return document.querySelector('canvas').toDataURL()"))
        self.assertEqual(len(pictures), 3)

    def test_a_parameter_has_a_slider(self) -> None:
        problem, page = self.folder / "problem.txt", self.folder / "problem.html"
        problem.write_text("minimise x^2 + (y - a)^2 subject to x >= 1")
        program("path", problem, "--figure", "canvas", "--plot", page)
        self.browser.open(page, "parameter-a=-1.5")
        self.assertEqual(self.readout_point()[1], -1.5)

    def test_a_model_is_drawn_from_its_table_without_holding_it(self) -> None:
        table, page = self.folder / "table.csv", self.folder / "model.html"
        rows = [f"{i}.0625,{7000000 + i * i},{int(i * 7 % 10 < i / 8)}" for i in range(80)]
        table.write_text("\n".join(["</script>age,account,label", *rows]))
        shape = ["--lattice", "</script>age", "--random", "5"]
        program("solve", table, *shape, "--lambda", "10", "--plot", page)
        self.assertNotIn("7000049", everything_in(page))
        self.browser.open(page)
        self.assertEqual(self.browser.text(".slider span"), "λ = 10")
        self.assertIn("</script>age", self.browser.find("canvas").accessible_name)
        before = self.browser.run("return document.querySelector('canvas').toDataURL()")
        self.browser.find("input").send_keys(Keys.HOME)
        self.browser.wait_until("location.hash.endsWith('lambda=0.01')")
        after = self.browser.run("return document.querySelector('canvas').toDataURL()")
        self.assertTrue(before != after)

    def test_the_answer_waits_to_be_revealed(self) -> None:
        self.browser.open(self.deck)
        self.assertEqual(self.browser.text("#readout"), "")
        self.press("r")
        self.assertIn("1.23456", self.browser.text("#readout"))

    def test_a_handout_holds_no_answer(self) -> None:
        handout = self.folder / "handout.html"
        program("deck", self.folder / "deck.json", "--answers", "none", "--plot", handout)
        for telltale in ("(1.23456, ", "path of x"):
            self.assertIn(telltale, everything_in(self.deck))
            self.assertNotIn(telltale, everything_in(handout))
        self.browser.open(handout)
        self.assertFalse(self.browser.find("#reveal").is_displayed())

    def test_words_stay_words(self) -> None:
        self.assertNotIn("for my eyes", everything_in(self.deck))
        self.browser.open(self.deck)
        self.assertEqual(self.browser.driver.title, HOSTILE)
        self.assertEqual(self.browser.text("h1"), HOSTILE)
        self.assertIn(HOSTILE, self.browser.text(".notes"))
        self.assertEqual(self.browser.text("math mfrac"), "ab")
        self.assertEqual(self.browser.run("return document.images.length"), 0)


if __name__ == "__main__":
    unittest.main()
