"""Drives the page in Chromium. With SCREENSHOTS=FOLDER it also leaves pictures there."""
import os

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait


class Page:
    def __init__(self, browser, url, width):
        self.browser, self.url, self.width = browser, url, width

    def __getitem__(self, name):
        return self.browser.find_element("id", name)

    def open(self, link=""):
        self.browser.get(self.url + link)
        self.wait(lambda: self["task"].get_property("value"))

    def wait(self, condition):
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def expect(self, name, text):
        self.wait(lambda: text in self[name].text)

    def replace(self, name, text):
        self[name].clear()
        self[name].send_keys(text)

    def look(self, name):
        assert (
            self.browser.execute_script("return document.documentElement.scrollWidth") <= self.width
        )
        assert not [
            entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"
        ]
        if "SCREENSHOTS" in os.environ:
            self.browser.save_screenshot(f"{os.environ['SCREENSHOTS']}/{name}-{self.width}.png")


@pytest.fixture(params=[1000, 375])
def page(serve, request):
    options = webdriver.ChromeOptions()
    for flag in (
        "headless=new",
        "disable-dev-shm-usage",
        "disable-background-networking",
        "lang=en",
    ):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as browser:
        browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride",
            {"width": request.param, "height": 820, "deviceScaleFactor": 1, "mobile": False},
        )
        yield Page(browser, serve().url, request.param)


def test_the_worksheet(page):
    page.open()
    page["exercise"].send_keys("<img src=x>")
    page.expect("exercise-preview", "expected a term")
    page.replace("exercise", "x^2 = 5x - 6")
    page.wait(lambda: page["exercise-preview"].find_elements("tag name", "msup"))
    page["exercise"].send_keys(Keys.ENTER)
    page.expect("derivation", "Standard form")
    assert "Zero product" not in page["derivation"].text
    while page["next"].is_displayed():
        page.browser.switch_to.active_element.send_keys(Keys.ENTER)
    page.expect("derivation", "Result")
    page.look("solution")

    page.replace("exercise", "3(x - 2) = x + 4")
    page["try"].click()
    page.wait(lambda: page["lines"].text)
    for line, comment in ("3x - 2 = x + 4", "3 multiplies every term"), (
        "3x - 6 = x + 4",
        "Right.",
    ):
        page.replace("line", line + Keys.ENTER)
        page.expect("lines", comment)
    for hint in "Hint 1: Balance", "Subtract x from both sides":
        page["hint"].click()
        page.expect("advice", hint)
    page.look("mistake")
    page.replace("line", "x = 5" + Keys.ENTER)
    page.expect("advice", "Done!")

    page["author-tab"].click()
    page.expect("findings", "1/1")
    page.expect("trace", "Power of a power")
    page.look("author")
    page.replace("rules", "ruleset r { rule a: ?x^2 -> ; }")
    page.expect("findings", "Line 1")
    page.replace(
        "rules", "ruleset r {\n/// <b>Twice</b>.\nrule a: ?x^2 -> ?x*?x; }\ntest r: y^2 => y;"
    )
    page.expect("findings", "0/1")
    page.expect("trace", "<b>Twice</b>")

    link = page.browser.current_url.replace(page.url, "").replace("language=en", "language=de")
    page.browser.get("about:blank")
    page.open(link)
    page.expect("findings", "Bestandene Tests: 0/1")
    page.look("link")
