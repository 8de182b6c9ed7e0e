// The Rules tab, and a file of rules that is served.

const assert = require("node:assert");
const fs = require("node:fs");
const { lesson } = require("./browser.cjs");

const MINE = `import school;
symbol twice/1;

ruleset double {
  /// Double the term
  rule twice: twice(?x) -> ?x + ?x;
}
test double: twice(a) => a + a;
`;

async function edit(user, text) {
  await user.until(() => document.querySelector(".cm-content"));
  await user.page.focus(".cm-content");
  await user.press("a", "Control");
  await user.page.evaluate(own => {
    const paste = new Event("paste", { bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => own } }));
  }, text);
}

lesson("a served file is the module everywhere, and is read again when it changes", {
  files: { "mine.rules": MINE, "mine.de.rules": 'language de { "Double the term" = "Den Term verdoppeln"; }' },
}, async user => {
  await user.open();
  const tasks = await user.page.$$eval("#task option", all => all.map(option => option.value));
  assert.ok(tasks.includes("double") && tasks.includes("solve"));
  await user.click("#example-list button");
  await user.click("#show");
  await user.sees("#derivation", "Double the term");
  await user.page.select("#language", "de");
  await user.sees("#derivation", "Den Term verdoppeln");
  await user.page.select("#language", "en");
  fs.writeFileSync(`${user.folder}/mine.rules`, MINE.replace("Double the term", "Add it to itself"));
  await user.sees("#derivation", "Add it to itself");
  await user.click("#author-tab");
  await user.sees(".cm-content", "Add it to itself");
  await user.sees("#summary", "Tests passed: 1/1");
  fs.writeFileSync(`${user.folder}/mine.rules`, "ruleset {");
  await user.sees("#faults", "mine.rules:1");
});

lesson("findings stand in the editor, and the rules outlast a reload", {}, async user => {
  await user.open("#tab=author");
  await edit(user, `${"\n".repeat(80)}ruleset r {\n/// Drop {?zz}\nrule drop: ?x^2 -> ?x;\n}`);
  await user.sees("#findings", "?zz");
  await user.until(() => document.querySelector(".cm-lintRange, .cm-lintPoint"));
  await user.page.$eval(".cm-scroller", node => (node.scrollTop = 0));
  await user.click("#findings button");
  await user.until(() => document.querySelector(".cm-scroller").scrollTop > 500);
  await user.put("#term", "y");
  await user.sees("#trace", "No rule applies");
  await user.click("#pupil-tab");
  await user.reload();
  await user.click("#author-tab");
  await user.sees("#findings", "?zz");
  assert.equal(await user.value("#term"), "y");
});

lesson("a test that loops fails alone, and no stale verdict stays up", {}, async user => {
  const rules = "symbol f/1, g/1, h/1, k/1;\nruleset a { rule up: f(?x) -> g(?x); }\nruleset b { rule on: h(?x) -> h(k(?x)); }\n";
  await user.open("#tab=author");
  await edit(user, `${rules}test a: f(1) => g(1);`);
  await user.sees("#summary", "1/1");
  const release = user.relay.hold("test b");
  await edit(user, `${rules}test b: h(1) => 1;\ntest a: f(1) => g(1);`);
  await user.sees("#summary", "Working");
  release();
  await user.sees("#summary", "1/2");
  await user.page.select("#ruleset", "a");
  await user.put("#term", "f(5)");
  await user.sees("#trace", "up");
});
