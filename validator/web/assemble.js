// Makes the page and the npm package from the linked module. scripts/package runs it in a copy of this folder that
// has the module beside it.
// usage: node assemble.js EXAMPLES_FOLDER OUTPUT_FOLDER
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { Engine, Transcript } from "./engine.js";
import { runOnDisk } from "./node/disk.js";

const [examples = "", output = ""] = process.argv.slice(2);
const wasm = fs.readFileSync("module.wasm");

/** @param {string[]} words */
async function outputOf(...words) {
  const streams = { output: new Transcript(), error: process.stderr };
  await runOnDisk(words, examples, streams);
  return streams.output.text;
}

/** @param {string} name */
function bundle(name) {
  const forNodeOnly = ["fs", "path", "crypto", "node:*"].map((each) => `--external:${each}`);
  const flags = ["--bundle", "--target=es2022", "--log-level=error", ...forNodeOnly];
  return execFileSync("esbuild", [`page/${name}.js`, ...flags], { encoding: "utf8" });
}

/** The names of the profiles, by the title of their format. */
async function profilesByFormat() {
  const engine = await Engine.start(new WebAssembly.Module(wasm));
  /** @type {Map<string, string[]>} */
  const formats = new Map();
  for (const line of engine.call("cadconform_profiles").trimEnd().split("\n")) {
    const [title = "", name = ""] = line.split("\t");
    formats.set(title, [...(formats.get(title) ?? []), name]);
  }
  return formats;
}

/** @param {[string, string[]]} format */
const optionGroup = ([title, names]) =>
  names.length > 1
    ? `<optgroup label="${title}">${names.map((name) => `<option>${name}</option>`).join("")}</optgroup>`
    : "";

/** @param {string} version */
async function makePage(version) {
  const formats = await profilesByFormat();
  const scripts = { page: bundle("page"), frame: bundle("frame") };
  // The report's frame is under the page's policy too, so its script is among the three that may run.
  const [, reportScript = ""] =
    /<script>(.*?)<\/script>/s.exec(await outputOf("check", "--no-config", "--format=html", ".")) ?? [];
  const hashOf = (/** @type {string} */ script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const exampleOf = (/** @type {string} */ name) => [
    `example/${name}`,
    fs.readFileSync(path.join(examples, name), "base64"),
  ];
  /** @type {Record<string, string>} */
  const values = {
    ...scripts,
    version,
    worker: bundle("worker"),
    hashes: [reportScript, ...Object.values(scripts)].map(hashOf).join(" "),
    style: fs.readFileSync("page/page.css", "utf8"),
    formats: new Intl.ListFormat("en-GB").format(formats.keys()),
    licences: fs.readFileSync("licences.txt", "utf8").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    profiles: [...formats].map(optionGroup).join(""),
    examples: JSON.stringify(Object.fromEntries(fs.readdirSync(examples).map(exampleOf))),
    module: gzipSync(wasm).toString("base64"),
  };
  const page = fs.readFileSync("page/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => values[name] ?? "");
  fs.writeFileSync(path.join(output, "cadconform.html"), page);
}

/** @param {string} version */
function makePackage(version) {
  const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"));
  fs.writeFileSync("package.json", `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
  execFileSync("npm", ["pack", "--offline", "--loglevel=error", "--pack-destination", output]);
}

const version = (await outputOf("--version")).replace("cadconform", "").trim();
await makePage(version);
makePackage(version);
