// The npm package, installed from its tarball outside the checkout. The native program is the judge.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";

import { variantsAtTheEdges } from "./edges.js";
import { example, examples, folderWith, native, root, runnerOf, zipOf } from "./support.js";

const project = folderWith({ "package.json": '{"type": "module"}' });
const tarball = `build/web/${native(["--version"], { cwd: root }).stdout.trim().replace(" ", "-")}.tgz`;
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", path.join(root, tarball)], { cwd: project });
const packaged = runnerOf(path.join(project, "node_modules/.bin/cadconform"));
/** @type {typeof import("../../validator/web/node/index.js")} */
const { check } = await import(createRequire(`${project}/`).resolve("cadconform"));

/**
 * Returns what both did.
 * @param {string[]} words
 * @param {Parameters<typeof native>[1]} options
 */
function assertAgreement(words, options) {
  const [actual, expected] = [packaged(words, options), native(words, options)];
  const lines = expected.stdout.split("\n");
  actual.stdout.split("\n").forEach((line, index) => assert.equal(line, lines[index]));
  const withoutProgress = (/** @type {string} */ text) => text.replace(/^checked \d+ of \d+ files\n/gm, "");
  assert.equal(withoutProgress(actual.stderr), withoutProgress(expected.stderr));
  assert.equal(actual.stdout.length, expected.stdout.length);
  assert.equal(actual.status, expected.status);
  return actual;
}

test("the JSON of the corpus is the native program's", () => {
  const { stdout } = assertAgreement(["check", "--no-config", "--format=json", "corpus", "fuzz/regressions"], {
    cwd: root,
  });
  assert.ok(JSON.parse(stdout).files.length > 1000);
});

test("the other commands agree", () => {
  for (const words of [
    ["check", "."],
    ["fix", "--diff", "--unsafe", "."],
    ["diff", "cover-outline.ncl", "cover-outline-edited.ncl"],
    ["convert", "beam-b7.nc1", "--to", "xnc", "-o", "-"],
    ["explain", "dstv/holes-overlap"],
  ]) {
    assert.notEqual(assertAgreement(words, { cwd: examples }).stdout, "");
  }
});

test("npx runs it", () => {
  const output = execFileSync("npx", ["--offline", "cadconform", "check", `${examples}/beam-b7.nc1`], { cwd: project });
  assert.match(String(output), /conforms/);
});

test("it reads the standard input and the environment", () => {
  const options = {
    cwd: project,
    input: example("gusset-p4.nc1"),
    env: { ...process.env, SOURCE_DATE_EPOCH: "86400" },
  };
  assert.match(assertAgreement(["check", "--format=markdown", "-"], options).stdout, /1970/);
});

test("numbers are read as they are natively", () => {
  const numbers = [
    "1e2",
    "1E-320",
    "1e-400",
    "1e400",
    "0x10",
    "+.5e1",
    "+-1",
    "5.e",
    "inf",
    "nan",
    "22.00000000000000178",
  ];
  for (const number of numbers) {
    assertAgreement(["check", "--format=json", `--tolerance=dstv/shape=${number}`, "beam-b7.nc1"], { cwd: examples });
  }
});

test("code pages of one and of several bytes are there", () => {
  const cwd = folderWith({
    "a.nc1": Buffer.from(example("beam-b7.nc1").toString().replace("IPE300", "\xB0\xE0"), "latin1"),
  });
  const texts = ["cp866", "shift_jis", "gb18030", "cp949", "cp950"].map(
    (encoding) =>
      assertAgreement(["convert", "a.nc1", "--encoding", encoding, "--to", "xnc", "-o", "-"], { cwd }).stdout,
  );
  assert.equal(new Set(texts).size, texts.length);
});

test("sizes past 32 bits are not cut", () => {
  const cwd = folderWith({ "long.nc1": example("beam-b7.nc1"), "cadconform.toml": "[limits]\nxml-depth = 4294967297" });
  fs.truncateSync(path.join(cwd, "long.nc1"), 2 ** 32 + example("beam-b7.nc1").length);
  const { stdout } = assertAgreement(["check", "long.nc1", `${examples}/wall-w1.pxml`], { cwd });
  assert.match(stdout, /past the file size limit/);
});

test("counts and lengths at the edges of 32 bits are judged as they are natively", () => {
  const { stdout } = assertAgreement(["check", "--format=json", "."], { cwd: folderWith(variantsAtTheEdges(20)) });
  assert.match(stdout, /the record needs \d{10} bytes/);
});

test("it fixes in place, and exports the suite", () => {
  const [ours, theirs] = [packaged, native].map((run) => {
    const cwd = folderWith({ "деталь.nc1": example("rafter-r2.nc1") });
    fs.chmodSync(`${cwd}/деталь.nc1`, 0o640);
    run(["fix", "."], { cwd });
    run(["suite", "export", "suite"], { cwd });
    const names = fs.readdirSync(cwd, { recursive: true }).sort();
    return { names, mode: fs.statSync(`${cwd}/деталь.nc1`).mode, bytes: fs.readFileSync(`${cwd}/деталь.nc1`) };
  });
  assert.deepEqual(ours, theirs);
  assert.notDeepEqual(ours?.bytes, example("rafter-r2.nc1"));
});

test("pipes, links and archives in a folder are treated as they are natively", () => {
  const cwd = folderWith({ "a.nc1": example("beam-b7.nc1"), "b.zip": zipOf({ "c/d.nc1": example("gusset-p4.nc1") }) });
  execFileSync("mkfifo", ["pipe"], { cwd });
  fs.symlinkSync("a.nc1", `${cwd}/link.nc1`);
  fs.symlinkSync("nowhere", `${cwd}/broken.nc1`);
  fs.symlinkSync(".", `${cwd}/round`);
  const { stdout } = assertAgreement(["check", ".", "--format=json", "--also=text=/dev/null"], { cwd });
  assert.equal(JSON.parse(stdout).files.length, 4);
});

test("it names what it lacks", () => {
  const cwd = folderWith({ "in/a.nc1": example("beam-b7.nc1"), "out/b": "" });
  for (const [lack, ...words] of [
    ["PDF", "check", "in", "--format=pdf", "-o", "a.pdf"],
    ["suite run", "suite", "run", "--reader", "true {}"],
    ["serve", "serve", "--folders", "in=out"],
  ]) {
    const { status, stderr } = packaged(words, { cwd });
    assert.match(stderr, new RegExp(`npm package .*lacks .*${lack}`));
    assert.equal(status, 2);
  }
});

test("check() gives the result, and leaves the exit code alone", async () => {
  const flags = ["--no-config", "--profile=dstv-7", "--max-findings=0", "--encoding=cp850"];
  const expected = JSON.parse(native(["check", "--format=json", ...flags, "."], { cwd: examples }).stdout);
  const { exitCode } = process;
  const result = await check(".", {
    cwd: examples,
    config: false,
    profiles: ["dstv-7"],
    maxFindings: 0,
    encoding: "cp850",
  });
  assert.deepEqual(result, expected);
  assert.ok(result.summary.fails > 0);
  assert.equal(process.exitCode, exitCode);
});

test("check() rejects a wrong call, but not a missing file", async () => {
  await assert.rejects(check(examples, { encoding: "klingon" }), /klingon/);
  await assert.rejects(check(examples, /** @type {{}} */ ({ profile: "dstv-7" })), /no option profile/);
  await assert.rejects(check(folderWith()), /found no file/);
  assert.equal((await check(["missing.nc1"], { cwd: project })).files[0]?.verdict, "unchecked");
});

test("its types reach a TypeScript user", () => {
  fs.writeFileSync(
    `${project}/use.ts`,
    'import { check } from "cadconform";\n(await check("a")).files[0].verdict === "passes";',
  );
  const tsc = runnerOf(path.join(root, "tests/web/node_modules/.bin/tsc"));
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  assert.match(tsc([...flags, "use.ts"], { cwd: project }).stdout, /^use.ts\(2,1\).*'Verdict' and '"passes"'.*\n$/);
});
