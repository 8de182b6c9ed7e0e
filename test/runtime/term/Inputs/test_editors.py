import json
import os
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

MODULES = Path(os.environ["NODE_PATH"])
PAGES = {
    "mathlive": f"""<script src="{MODULES}/mathlive/mathlive.min.js"></script>
        <math-field id="field"></math-field>
        <script>MathfieldElement.soundsDirectory = null;
        const start = () => {{ field.value = ""; field.focus(); }};
        const latex = () => field.value;</script>""",
    "mathquill": f"""<script src="{MODULES}/jquery/dist/jquery.js"></script>
        <script src="{MODULES}/mathquill/build/mathquill.js"></script><span id="field"></span>
        <script>const own = MathQuill.getInterface(2).MathField(
            field, {{autoCommands: "pi theta sqrt int"}});
        const start = () => own.latex("").focus(), latex = () => own.latex();</script>""",
}
# A semicolon stands for the key that moves to the right.
TYPED = {
    "x^2;+2xy": "x^2 + 2*x*y",
    "1/2;x": "x/2",
    "(x+1)/x-1;": "(x + 1)/(x - 1)",
    "sqrt2;3": "3*sqrt(2)",
    "sin2sqrtx;": "sin(2*sqrt(x))",
    "2pi(3)^2;": "18*pi",
    "sin^2;(theta)": "sin(theta)^2",
    "ln(2x)": "ln(2*x)",
    "|x-1|+2": "abs(x - 1) + 2",
    "x_1;^2;": "x_1^2",
    "x<=3": "x <= 3",
    "e^-x;": "1/e^x",
    "x=1 or x=2": "x = 1 or x = 2",
}


@pytest.fixture(params=PAGES)
def emitted(request, tmp_path):
    page = tmp_path / "page.html"
    page.write_text("<!DOCTYPE html><meta charset=utf-8>" + PAGES[request.param])
    options = webdriver.ChromeOptions()
    for flag in ("headless=new", "disable-dev-shm-usage", "disable-background-networking"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as browser:
        browser.get(page.as_uri())

        def type_in(keys):
            browser.execute_async_script("start(); setTimeout(arguments[0], 100)")
            ActionChains(browser).send_keys(keys.replace(";", Keys.ARROW_RIGHT)).perform()
            return browser.execute_script("return latex()")

        yield type_in


def rulec(*arguments):
    done = subprocess.run([os.environ["RULEC"], *arguments], text=True, capture_output=True)
    return json.loads(done.stdout)


def test_what_editors_emit(emitted):
    for keys, meant in TYPED.items():
        latex = emitted(keys)
        read = rulec("run", "rational", "--from=latex", "--format=json", "-e", latex)
        assert read["status"] == "ok", (keys, read)
        verdict = rulec("equiv", "--format=json", "--from=school", "--", read["input"], meant)
        assert verdict.get("verdict") == "equal", (keys, latex, read["input"])
    unfinished = rulec("run", "rational", "--from=latex", "--format=json", "-e", emitted("x/"))
    assert unfinished["error"]["message"] == "a box is still empty"
