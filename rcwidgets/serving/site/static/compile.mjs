// For the builder: `node compile.mjs FOLDER ZIP…` has the Pyodide in that folder compile each zip file in place.
/* global process */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, ...archives] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")).href);
const lockFileContents = JSON.parse(readFileSync(new URL("lock.json", import.meta.url), "utf8"));
const pyodide = await loadPyodide({ indexURL: folder, lockFileContents, env: { PYTHONNODEBUGRANGES: "1" } });
pyodide.runPython(readFileSync(new URL("../bytecode.py", import.meta.url), "utf8"));
const compiled = pyodide.runPython("lambda archive: compiled(archive.to_bytes())");
for (const archive of archives) writeFileSync(archive, compiled(new Uint8Array(readFileSync(archive))).toJs());
