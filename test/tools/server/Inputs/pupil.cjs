// Whole lessons on the pupil's page.

const assert = require("node:assert");
const fs = require("node:fs");
const { lesson } = require("./browser.cjs");

lesson("an equation with a slip, side lines and hints", {}, async user => {
  await user.open();
  await user.begin("x^2 = 5x - 6");
  assert.equal(await user.text("#advice"), "");
  assert.match(await user.write("x^2 - 5x - 6 = 0"), /mistake|not follow/);
  assert.equal(await user.value("#line"), "x^2 - 5x - 6 = 0");
  assert.match(await user.write("<=> x^2 - 5x + 6 = 0"), /^Right/);
  assert.match(await user.write("a = 1, b = -5, c = 6", "D = 25 - 24"), /Noted|Right/);
  await user.click("#hint");
  await user.click("#hint");
  await user.click("#hint");
  assert.ok(await user.count("#advice math"));
  assert.doesNotMatch(await user.write("x = 2 or x = 4"), /^Right/);
  assert.doesNotMatch(await user.text("#advice"), /Done/);
  await user.write("L = {2, 3}");
  assert.equal(await user.text("#advice"), "Done!");
  assert.equal(await user.focus(), "line");
});

lesson("an integral by substitution is done only with its constant", {}, async user => {
  await user.open();
  await user.begin("2x(x^2 + 1)^3", "integrate");
  await user.write("u = x^2 + 1", "du = 2x dx", "int(u^3, u)", "u^4/4", "(x^2 + 1)^4/4");
  assert.equal(await user.count("#lines > .bad"), 0);
  assert.doesNotMatch(await user.text("#advice"), /Done/);
  await user.write("(x^2 + 1)^4/4 + C");
  assert.equal(await user.text("#advice"), "Done!");
});

lesson("nothing typed is lost", {}, async user => {
  await user.open();
  await user.begin("3(x - 2) = 9");
  await user.write("3x - 6 = 9");
  await user.put("#line", "3x = 1");
  const isKept = async () => {
    await user.until(() => document.querySelectorAll("#lines > .good").length === 1);
    assert.equal(await user.value("#line"), "3x = 1");
  };
  await user.reload();
  await isKept();
  await user.click("#show");
  await isKept();
  await user.page.focus("#exercise");
  await user.press("End");
  await user.press("0");
  await user.sees("#earlier", "3(x - 2) = 9");
  assert.equal(await user.count("#solution"), 0);
  await user.page.evaluate(() => history.back());
  await isKept();
  await user.page.select("#task", "factor");
  await user.click("#earlier-list button");
  await isKept();
  await user.click("#undo");
  assert.equal(await user.count("#lines > li"), 1);
});

lesson("a slow reply opens under no other exercise", {}, async user => {
  await user.open();
  await user.put("#exercise", "x^2 = 49");
  const release = user.relay.hold("49");
  await user.page.click("#show");
  await user.sees("#derivation", "Working");
  await user.put("#exercise", "2x = 22");
  await user.click("#show");
  release();
  await user.click("#all");
  await user.sees("#derivation", "11");
  assert.doesNotMatch(await user.text("#derivation"), /49/);
  await user.page.select("#language", "de");
  await user.sees("#derivation", "Seiten");
});

lesson("lines that are written while the server is slow are judged in order", {}, async user => {
  await user.open();
  await user.begin("2x - 6 = 4");
  const release = user.relay.hold("attach_form");
  await user.put("#line", "2x = 10");
  await user.page.click("#check", { count: 2 });
  await user.put("#line", "x = 5");
  await user.press("Enter");
  await user.sees("#lines", "Working");
  release();
  await user.sees("#advice", "Done!");
  assert.equal(await user.count("#lines > .good"), 2);
});

lesson("a failing server says so, and the lesson goes on when it is back", {}, async user => {
  await user.open();
  await user.begin("2x - 6 = 4");
  await user.write("2x = 10");
  user.relay.meddle = ({ response }) => response.destroy();
  await user.write("x = 5");
  await user.sees("#offline", "The server does not answer");
  user.relay.meddle = ({ response }) => response.writeHead(503).end();
  await user.click("#undo");
  assert.equal(await user.value("#line"), "x = 5");
  await user.click("#check");
  user.relay.meddle = () => {};
  await user.sees("#advice", "Done!");
  assert.equal(await user.count("#offline"), 0);
});

lesson("a refusal shows its reason and its place", {}, async user => {
  await user.open();
  await user.put("#exercise", "<img src=x>");
  await user.sees("#exercise-preview", "expected a term");
  assert.equal(await user.count("img"), 0);
  await user.begin("sqrt(2x + 3) = x");
  assert.match(await user.write("2x + * 3 = x^2"), /expected a term/);
  assert.equal(await user.text("#lines mark"), "*");
  assert.equal(await user.page.$eval("#line", field => field.selectionStart), 5);
  assert.match(await user.write("x = 3 or x = 100"), /100/);
});

lesson("on a phone long lines wrap and systems are stacked", { width: 360 }, async user => {
  await user.open();
  for (const exercise of ["(x + 1)(x + 2)(x + 3)(x + 4) + (x - 1)^4", "x + y + z = 6 and x - y + 2z = 5 and 2x + y - z = 1"]) {
    await user.put("#exercise", exercise);
    await user.click("#show");
    await user.click("#all");
    const cut = await user.page.$$eval("#derivation .line > div, #derivation .result",
      all => all.filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText));
    assert.deepEqual(cut, []);
  }
  const lefts = await user.page.$$eval("#derivation .line:first-child .clause", all => all.slice(0, 3).map(node => node.offsetLeft));
  assert.deepEqual(lefts, Array(3).fill(lefts[0]));
});

lesson("the formula editor writes a line", {}, async user => {
  await user.open();
  await user.begin("2x = 7");
  await user.page.click("#line-editor");
  await user.until(() => document.activeElement.localName === "math-field");
  await user.page.keyboard.type("x=7/2", { delay: 30 });
  await user.until(() => document.querySelector("math-field").value.includes("frac"));
  await user.press("Enter");
  await user.sees("#advice", "Done!");
});

lesson("without the libraries the fields are plain", {}, async user => {
  user.relay.meddle = ({ url, response }) => url.startsWith("/libraries/")
    && response.writeHead(200, { "Content-Type": "text/javascript" }).end("export const present = false;");
  await user.open();
  await user.begin("2x = 8");
  await user.write("4");
  assert.equal(await user.text("#advice"), "Done!");
  assert.equal(await user.count("#line-editor"), 0);
  await user.click("#author-tab");
  await user.put("#rules", "ruleset r {\n  rule a: f(?x) -> ?y;\n}");
  await user.sees("#findings", "?y");
  await user.click("#findings button");
  assert.equal(await user.focus(), "rules");
});

lesson("the keyboard is enough, and axe finds no barrier", {}, async user => {
  const reach = async id => {
    for (let count = 0; await user.focus() !== id; count += 1) {
      assert.ok(count < 60, `Tab does not reach ${id}`);
      await user.press("Tab", await user.page.$eval(`#${id}`, node =>
        node.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING) ? "Shift" : undefined);
    }
  };
  const use = async (id, text = "") => {
    await reach(id);
    await user.page.keyboard.type(text);
    await user.press("Enter");
    await user.rest();
    assert.notEqual(await user.focus(), "body");
  };
  const audit = async () => {
    await user.rest();
    await user.page.evaluate(fs.readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
    assert.deepEqual(await user.page.evaluate(async () => (await window.axe.run()).violations
      .map(({ id, nodes }) => `${id}: ${nodes.map(node => node.target).join(", ")}`)), []);
  };
  await user.open();
  await use("exercise", "2x - 6 = 4");
  await use("next");
  await use("all");
  await use("try");
  await use("line", "2x = -2");
  await use("hint");
  await audit();
  await use("undo");
  await use("hide");
  await use("add");
  await reach("pupil-tab");
  await user.press("ArrowRight");
  await user.sees("#items", "5");
  await audit();
  await user.press("ArrowRight");
  assert.equal(await user.focus(), "author-tab");
  await user.until(() => document.querySelector(".cm-editor"));
  await audit();
});
