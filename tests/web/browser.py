"""Debian's Chromium, with no display and no GPU, on a page that the program has written."""

import os
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait


class Browser:
    def __init__(self) -> None:
        options = webdriver.ChromeOptions()
        for flag in ("--headless=new", "--disable-gpu", "--disable-dev-shm-usage"):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium has none for root.
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        self.driver.set_script_timeout(120)

    def emulate(self, width: int, height: int, density: int = 1, dark: bool = False) -> None:
        """A narrow screen is a phone's, and takes touches."""
        is_phone = width < 700
        screen = {"width": width, "height": height, "deviceScaleFactor": density}
        scheme = {"name": "prefers-color-scheme", "value": "dark" if dark else "light"}
        self.command("Emulation.setDeviceMetricsOverride", **screen, mobile=is_phone)
        self.command("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        self.command("Emulation.setEmulatedMedia", features=[scheme])

    def command(self, name: str, **arguments: Any) -> None:
        self.driver.execute_cdp_cmd(name, arguments)

    def run(self, script: str, *arguments: Any) -> Any:
        return self.driver.execute_script(script, *arguments)

    def open(self, file: Path, address: str = "") -> None:
        self.driver.get("about:blank")
        self.driver.get(f"{file.as_uri()}#{address}")
        self.wait_until("document.querySelector('#notice').hidden")

    def wait_until(self, condition: str) -> None:
        """And then until that has been painted."""
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: self.run(f"return {condition}"))
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )

    def find(self, selector: str) -> WebElement:
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        """In one call, since the next painting replaces the readout's elements."""
        self.wait_until("true")
        return str(self.run("return document.querySelector(arguments[0]).textContent", selector))

    def swipe(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        for step in range(6):
            x, y = (a + (b - a) * step / 5 for a, b in zip(start, end))
            kind = "touchMove" if step else "touchStart"
            self.command("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": x, "y": y}])
        self.command("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def errors(self) -> list[str]:
        """Since the last call. The page's policy makes any attempt to fetch one of them."""
        log = self.driver.get_log("browser")
        return [entry["message"] for entry in log if entry["level"] == "SEVERE"]
