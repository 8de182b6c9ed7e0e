// The handout, as it comes out of the printer.

const assert = require("node:assert");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { lesson } = require("./browser.cjs");

const EXERCISES = [
  "2x^2 = 5x + 3", "(x + 1)(x + 2)(x + 3)(x + 4) + (x - 1)^4", "1/(x - 1) + 2/(x + 2) - 3/(x^2 + x - 2) + x/(x + 3)",
  "x + y + z = 6 and x - y + 2z = 5 and 2x + y - z = 1", "(x - 1)(x + 2)/(x - 3) >= 0", "sqrt(2x + 3) = x",
  "diff(sin(x)^2 * e^(3x)/(x^2 + 1), x)", "int((3x^2 + 2x + 1)/((x - 1)(x + 2)(x^2 + 1)), x)", "int(x^2 sin(2x), x)",
  "factor: x^4 - 5x^2 + 4",
];

/** The words of the PDF with their right edges, and the width of its pages. */
async function print(user) {
  const file = `${user.folder}/handout.pdf`;
  fs.writeFileSync(file, await user.page.pdf({ format: "A4", preferCSSPageSize: true }));
  if (process.env.SCREENSHOTS)
    fs.copyFileSync(file, `${process.env.SCREENSHOTS}/handout-${Date.now()}.pdf`);
  const boxes = execFileSync("pdftotext", ["-bbox", file, "-"], { encoding: "utf8" });
  const words = [...boxes.matchAll(/xMax="([\d.]+)"[^>]*>([^<]*)</g)].map(([, right, text]) => ({ right: Number(right), text }));
  return { words, text: words.map(word => word.text).join(" "), width: Number(boxes.match(/page width="([\d.]+)/)[1]) };
}

const signsOf = text => text.replace(/[^+−=]/g, "").length;

lesson("no formula of a handout is clipped", {}, async user => {
  await user.open("#tab=handout");
  await user.put("#title", "Mixed revision");
  await user.put("#exercises", EXERCISES.join("\n"));
  await user.click("#with-steps");
  const cut = await user.page.$$eval("#paper .line > div, #paper .result, #paper .aside",
    all => all.filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText));
  assert.deepEqual(cut, []);
  const { words, text, width } = await print(user);
  assert.deepEqual(words.filter(word => word.right > width - 30), []);
  // What is clipped is missing from the PDF.
  assert.equal(signsOf(text), signsOf(await user.text("#paper")));
  assert.match(text, /^Mixed revision.* 10\. /);
  assert.doesNotMatch(text, /\d steps|▶|Print/);
});

lesson("a handout without solutions has only its exercises", {}, async user => {
  await user.open("#tab=handout");
  await user.put("#exercises", "2x = 1234\nfactor: x^2 - 9\n2x +");
  await user.click("#with-solutions");
  await user.sees("#items", "expected a term");
  await user.reload();
  const { text } = await print(user);
  assert.match(text, /1234/);
  assert.doesNotMatch(text, /617/);
});
