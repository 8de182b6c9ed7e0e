// Renders each displayed formula of a LaTeX fragment, with what stands before it.
const katex = require("katex");

const fragments = require("fs").readFileSync(0, "utf8").split(/(?<=\\end\{align\*\})/);
for (const fragment of fragments)
  katex.renderToString(fragment, { displayMode: true, throwOnError: true, strict: "error" });
