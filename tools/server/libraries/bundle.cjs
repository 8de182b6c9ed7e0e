// Bundles the two editors, with their fonts and the licences of all that is in them.
//
//   node bundle.cjs FOLDER
//
// FOLDER has the installed node_modules, and gets the folder "bundle".

const fs = require("fs"), path = require("path");

const modules = path.resolve(process.argv[2], "node_modules"), outdir = path.resolve(process.argv[2], "bundle");
const { buildSync } = require(path.join(modules, "esbuild"));

fs.rmSync(outdir, { recursive: true, force: true });
const { metafile } = buildSync({
  entryPoints: ["code.js", "formulas.js"].map(name => path.join(__dirname, name)),
  bundle: true, minify: true, format: "esm", metafile: true, nodePaths: [modules], outdir,
});
fs.cpSync(path.join(modules, "mathlive", "fonts"), path.join(outdir, "fonts"), { recursive: true });
fs.writeFileSync(path.join(outdir, "index.js"), "export const present = true;\n");

const packages = new Set(Object.keys(metafile.inputs)
  .flatMap(input => (input.match(/node_modules\/((@[^/]+\/)?[^/]+)/) || []).slice(1, 2)));
const notices = [...packages].sort().map(name => {
  const file = fs.readdirSync(path.join(modules, name)).find(own => /^licen[cs]e/i.test(own));
  return `======== ${name} ========\n\n${fs.readFileSync(path.join(modules, name, file), "utf8")}\n`;
});
fs.writeFileSync(path.join(outdir, "NOTICES"), notices.join("\n"));
