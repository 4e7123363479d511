"""The size of exported web pages, and their slider's frame rate in Chromium without a GPU."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import bench

sys.path.append(str(bench.ROOT / "tests" / "web"))
from browser import Browser  # noqa: E402

SCREENS = {"laptop": (1366, 768, 1), "phone": (360, 740, 3), "dense laptop": (1440, 900, 2)}

# Moves the slider by one stop at every frame that the browser shows.
SWEEP = """
const done = arguments[0], slider = document.querySelector("input"), times = [];
requestAnimationFrame(function step(time) {
  times.push(time);
  slider.value = times.length;
  slider.dispatchEvent(new Event("input"));
  if (times.length < Number(slider.max)) {
    requestAnimationFrame(step);
  } else {
    done(1000 * (times.length - 1) / (time - times[0]));
  }
});
"""


def export(command: str, name: str, folder: str, most_megabytes: int) -> Path:
    file = Path(folder) / f"{name}.html"
    start = time.perf_counter()
    subprocess.run([bench.PROGRAM, command, name, "--plot", file], check=True, capture_output=True)
    seconds = bench.format_seconds(time.perf_counter() - start)
    megabytes = file.stat().st_size / 1e6
    label = f"{name}: {megabytes:.2f} MB in {seconds}, against {most_megabytes} MB"
    bench.print_ratio(label, megabytes / most_megabytes, "at most", 1)
    return file


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        scenes = [export("path", name, folder, 1) for name in ("x2y2", "lattice")]
        export("deck", "lesson", folder, 8)
        browser = Browser()
        with browser.driver:
            for file in scenes:
                for screen, (width, height, density) in SCREENS.items():
                    browser.emulate(width, height, density)
                    browser.open(file)
                    rates = [browser.driver.execute_async_script(SWEEP) for _ in range(3)]
                    first, best = rates[0], max(rates)
                    label = f"{file.stem}, {screen}: {first:.0f} frames/s at first, {best:.0f} best"
                    bench.print_ratio(f"{label}, against 60", round(best) / 60, "at least", 1)


if __name__ == "__main__":
    main()
