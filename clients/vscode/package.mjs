// Build corls.vsix: the bundled extension, the server's wheel, and the licences of both.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";

const read = (path) => readFileSync(path, "utf8");

function buildWheel() {
  const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
  const pip = ["-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps"];
  execFileSync(python, [...pip, "--wheel-dir", "bundled", "../.."], { stdio: "inherit" });
}

/** Bundle the extension, and return the folders of the packages that went into it. */
async function bundle() {
  const { metafile } = await build({
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.js",
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  const folderOf = (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [];
  return [...new Set(Object.keys(metafile.inputs).flatMap(folderOf))].sort();
}

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${JSON.parse(read(`${folder}/package.json`)).name}\n\n${read(`${folder}/${file}`)}`;
}

for (const folder of ["bundled", "dist"]) rmSync(folder, { recursive: true, force: true });
buildWheel();
const licences = [
  read("../../LICENSE"),
  read("../../NOTICE.md"),
  ...(await bundle()).map(licenceOf),
];
writeFileSync("dist/LICENSE.txt", licences.join(`\n${"-".repeat(72)}\n\n`));
// The editor's extension page shows only pictures from the web.
writeFileSync("dist/README.md", read("README.md").replace(/^!\[.*\n\n/gm, ""));
await createVSIX({
  packagePath: "corls.vsix",
  readmePath: "dist/README.md",
  dependencies: false,
  allowMissingRepository: true,
});
