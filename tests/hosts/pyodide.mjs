// node pyodide.mjs FOLDER SCRIPT WHEEL…: runs SCRIPT in the Pyodide that npm put in FOLDER.
// The script gets standard input as `given`, and its last expression is printed.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [folder, script, ...wheels] = process.argv.slice(2);
const { loadPyodide } = createRequire(join(folder, "package.json"))("pyodide");
const pyodide = await loadPyodide({ stdout: console.error });
// Local files only: a bare name would be fetched from the web.
await pyodide.loadPackage(wheels, { messageCallback: () => {} });
pyodide.globals.set("given", readFileSync(0, "utf8"));
console.log(pyodide.runPython(readFileSync(script, "utf8")));
