// Drives the page in the browser that BROWSER names. With SCREENSHOTS=FOLDER each test leaves a
// picture there.

const assert = require("node:assert");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const puppeteer = require("puppeteer-core");

const IS_FIREFOX = process.env.BROWSER === "firefox";
const PROGRAMS = IS_FIREFOX ? ["firefox-esr", "firefox"] : ["chromium", "chromium-browser"];

function launch() {
  return puppeteer.launch({
    browser: IS_FIREFOX ? "firefox" : "chrome",
    executablePath: PROGRAMS.map(name => `/usr/bin/${name}`).find(fs.existsSync),
    args: IS_FIREFOX ? [] : ["--lang=en", ...process.getuid() ? [] : ["--no-sandbox"]],
    timeout: 120000,
  });
}

/** Stands between the page and rulec. `meddle` may hold a request back, or answer it itself. */
class Relay {
  async start(options) {
    this.rulec = spawn(process.env.RULEC, ["serve", "--port", "0", ...options], { stdio: ["ignore", "pipe", "ignore"] });
    const target = String(await once(this.rulec.stdout, "data")).trim().split(" ").pop();
    this.meddle = () => {};
    this.server = http.createServer(async (request, response) => {
      let body = "";
      for await (const piece of request.setEncoding("utf8"))
        body += piece;
      await this.meddle({ url: request.url, body, response });
      if (response.writableEnded || response.socket === null || response.socket.destroyed)
        return;
      http.request(new URL(request.url, target), { method: request.method }, reply => {
        response.writeHead(reply.statusCode, reply.headers);
        reply.pipe(response);
      }).on("error", () => response.destroy()).end(body);
    }).listen(0, "127.0.0.1");
    await once(this.server, "listening");
    this.url = `http://127.0.0.1:${this.server.address().port}/`;
    return this;
  }

  /** Holds back the requests that mention a text. The function that it returns lets them go. */
  hold(text) {
    let release;
    const gate = new Promise(resolve => (release = resolve));
    this.meddle = ({ body }) => body.includes(text) ? gate : undefined;
    return release;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
    this.rulec.kill();
  }
}

/** What a user does and sees. */
class User {
  constructor(page, relay, folder) {
    Object.assign(this, { page, relay, folder });
  }

  async open(link = "") {
    await this.page.goto(this.relay.url + link);
    await this.rest();
  }

  async reload() {
    await this.page.reload();
    await this.rest();
  }

  async until(condition, ...values) {
    try {
      await this.page.waitForFunction(condition, { timeout: 60000, polling: 30 }, ...values);
    } catch (_) {
      assert.fail(`never came true: ${condition} ${values}\n${await this.text("main")}`);
    }
  }

  rest() {
    return this.until(() => !document.body.classList.contains("busy"));
  }

  sees(place, text) {
    return this.until((own, wanted) => [...document.querySelectorAll(own)]
      .some(node => node.getClientRects().length && node.innerText.includes(wanted)), place, text);
  }

  text(place) {
    return this.page.$eval(place, node => node.innerText);
  }

  value(place) {
    return this.page.$eval(place, node => node.value);
  }

  count(place) {
    return this.page.$$eval(place, all => all.filter(node => node.getClientRects().length).length);
  }

  focus() {
    return this.page.evaluate(() => document.activeElement.id || document.activeElement.localName);
  }

  async click(place) {
    await this.rest();
    await this.page.click(place);
    await this.rest();
  }

  /** Replaces the text of a field, as pasting does. */
  put(place, text) {
    return this.page.$eval(place, (field, own) => {
      field.focus();
      field.value = own;
      field.dispatchEvent(new Event("input"));
    }, text);
  }

  async begin(exercise, task) {
    await this.put("#exercise", exercise);
    if (task)
      await this.page.select("#task", task);
    await this.click("#try");
  }

  /** Writes lines, and returns the verdict on the last. */
  async write(...lines) {
    for (const line of lines) {
      await this.put("#line", line);
      await this.page.keyboard.press("Enter");
      await this.rest();
    }
    return this.text("#lines > :last-child > .why");
  }

  async press(key, withKey) {
    await (withKey && this.page.keyboard.down(withKey));
    await this.page.keyboard.press(key);
    await (withKey && this.page.keyboard.up(withKey));
  }
}

let browser, open = 0;

/**
 * A test with a server and a browser profile of its own. `files` are written first, and the
 * first of them is served.
 */
function lesson(name, { width = 1000, files = {} }, body) {
  open += 1;
  test(name, async () => {
    browser = browser || await launch();
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "worksheet-"));
    for (const [file, text] of Object.entries(files))
      fs.writeFileSync(path.join(folder, file), text);
    const relay = await new Relay().start(Object.keys(files).slice(0, 1).map(file => path.join(folder, file)));
    const context = await browser.createBrowserContext(), page = await context.newPage(), faults = [];
    try {
      page.on("pageerror", fault => faults.push(fault.message));
      page.on("console", line => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
      await page.setViewport({ width, height: 820 });
      await body(new User(page, relay, folder));
      assert.deepEqual(faults, []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth) <= width, "the page scrolls sideways");
    } finally {
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name.replace(/\W+/g, "-")}.png`, fullPage: true });
      await context.close();
      relay.stop();
      fs.rmSync(folder, { recursive: true });
      if (!--open)
        await browser.close();
    }
  });
}

module.exports = { lesson };
