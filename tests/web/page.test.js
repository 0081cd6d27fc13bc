// The page in headless Chromium, from file://. Every test also fails on a request, a script error or a breach of the policy.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { after, test } from "node:test";

import { example, examples, folderWith, native, pageAddress, pageFile, root, startBrowser, zipOf } from "./support.js";

/** @import { Page } from "playwright-core" */

const browser = await startBrowser();
after(() => browser.close());

/**
 * @param {string} name
 * @param {(page: Page) => Promise<void>} visit
 */
function testPage(name, visit) {
  test(name, async () => {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    /** @type {string[]} */
    const mishaps = [];
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || mishaps.push(request.url()));
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    await page.goto(pageAddress);
    await visit(page);
    assert.deepEqual(mishaps, [pageAddress]);
    await page.close();
  });
}

/** @type {(page: Page, name: string | RegExp) => import("playwright-core").Locator} */
const button = (page, name) => page.getByRole("button", { name });
const reportOf = (/** @type {Page} */ page) => page.frameLocator("iframe");
const alertOf = (/** @type {Page} */ page) => page.getByRole("alert", { includeHidden: true }).textContent();

/** @type {(page: Page, name: string, ...paths: string[]) => Promise<void>} */
async function choose(page, name, ...paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, name).click()]);
  await chooser.setFiles(paths);
}

/** Drags from outside the browser to the middle of the window. @type {(page: Page, ...files: string[]) => Promise<void>} */
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 450, data: { items: [], files, dragOperationsMask: 1 } };
  const cover = page.getByText("Drop to check");
  await cover.evaluate((element) => {
    element.dataset.reached = "";
    element.addEventListener("dragover", () => (element.dataset.reached = "yes"), { once: true });
  });
  // It hovers until the page has answered. Unlike a real drag, this one must be told when it enters another frame.
  for (let tries = 0; !(await cover.getAttribute("data-reached")); tries += 1) {
    assert.ok(tries < 600, "the drag never reached the cover");
    await session.send("Input.dispatchDragEvent", { type: "dragEnter", ...drag });
    await session.send("Input.dispatchDragEvent", { type: "dragOver", ...drag });
    await page.waitForTimeout(50);
  }
  await session.send("Input.dispatchDragEvent", { type: "drop", ...drag });
}

/** Returns the path of what the button downloads. @type {(page: Page, name: string) => Promise<string>} */
async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const saved = path.join(folderWith(), download.suggestedFilename());
  await download.saveAs(saved);
  return saved;
}

/**
 * The saved JSON is what the native program writes for these words, and verifies with it.
 * @type {(page: Page, cwd: string, ...words: string[]) => Promise<import("../../validator/web/node/index.js").Result>}
 */
async function assertResult(page, cwd, ...words) {
  const saved = await save(page, "Save JSON");
  const json = fs.readFileSync(saved, "utf8");
  assert.equal(json, native(["check", "--no-config", "--format=json", ...words], { cwd }).stdout);
  assert.match(native(["verify", saved], { cwd }).stdout, /holds for/);
  return JSON.parse(json);
}

test("it is under 10 MB", () => assert.ok(fs.statSync(pageFile).size < 10e6));

test("its policy refuses a request", async () => {
  const page = await browser.newPage();
  await page.goto(pageAddress);
  await assert.rejects(
    page.evaluate(() => fetch("data:,")),
    /Failed to fetch/,
  );
  await page.close();
});

testPage("the keyboard alone checks the example, on a phone's screen", async (page) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await page.getByText(`Checked ${fs.readdirSync(examples).length} files`).waitFor();
  assert.match(await reportOf(page).locator(".verdict").innerText(), /fail/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

testPage("the report's links and filters work, and it is printed by itself", async (page) => {
  await button(page, "Try an example").click();
  const report = reportOf(page);
  await report.locator("nav").getByText("Files").click();
  await report.locator("#files:target").waitFor();
  await report.locator("#filters [name=file]").fill("gusset");
  await report
    .getByText(/in 1 file$/)
    .last()
    .waitFor();
  await report.locator("body").evaluate((body) => void (window.print = () => body.append("It was printed")));
  await button(page, "Print or PDF").click();
  await report.getByText("It was printed").waitFor();
});

testPage("a dropped folder is checked with its includes and orders, also when dropped on a report", async (page) => {
  const cwd = folderWith({
    "job/plan/k.egi": example("kitchen-k12.egi"),
    "job/plan/k.edi": example("kitchen-k12.edi"),
    "a.txt": "a",
  });
  fs.cpSync(path.join(root, "corpus/pxml/valid"), `${cwd}/job/walls`, { recursive: true });
  await drop(page, `${cwd}/job`);
  const { files } = await assertResult(page, cwd, "job");
  const withCompanions = files.filter((file) => "companions" in file).map((file) => file.format);
  assert.deepEqual([...new Set(withCompanions)], ["edigraph", "pxml"]);

  await drop(page, `${cwd}/job`, `${cwd}/a.txt`);
  await assertResult(page, cwd, "--skip-unknown", "a.txt", "job");
});

test("from a web server too, a dropped folder is checked and nothing else is fetched", async (context) => {
  /** @type {unknown[]} */
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url);
    response.setHeader("Content-Type", "text/html").end(fs.readFileSync(pageFile));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${/** @type {{port: number}} */ (server.address()).port}/`);
  await drop(page, examples);
  await assertResult(page, path.dirname(examples), "examples");
  assert.deepEqual(requests, ["/"]);
  await page.close();
});

testPage("the options reach the result and the saved report", async (page) => {
  const cwd = folderWith({ "job/a.nc1": example("beam-b7.nc1"), "saw.toml": 'name = "Saw"\n[dstv]\nmax-length = 100' });
  await choose(page, "Choose a folder", `${cwd}/job`);
  await page.getByText("Options").click();
  await page.getByLabel("Encoding").selectOption("windows-1251");
  await page.getByLabel("Profile of the standard").selectOption("dstv-7");
  await page.getByLabel("Machine profile (TOML)").setInputFiles(`${cwd}/saw.toml`);
  await page.getByLabel("Vendor").fill("--Ødegård & Co");
  const words = ["--encoding=windows-1251", "--profile=dstv-7", "--machine=saw.toml", "job"];
  assert.equal((await assertResult(page, cwd, ...words)).summary.suspect, 1);

  const undated = (/** @type {string} */ html) => html.replace(/\d{4}-\d\d-\d\d[ T][\d:]+/g, "");
  const expected = native(["check", "--no-config", "--format=html", "--vendor=--Ødegård & Co", ...words], { cwd });
  assert.equal(undated(fs.readFileSync(await save(page, "Save report"), "utf8")), undated(expected.stdout));

  await button(page, "Remove the machine profile").click();
  assert.equal((await assertResult(page, cwd, ...words.filter((word) => !word.includes("saw")))).summary.suspect, 0);
});

testPage("every encoding on offer exists", async (page) => {
  const names = await page
    .locator("[name=encoding] option")
    .evaluateAll((all) => all.map((each) => each.getAttribute("value")));
  assert.ok(names.length > 10);
  for (const name of names)
    assert.equal(native(["check", "--encoding", `${name}`, "beam-b7.nc1"], { cwd: examples }).status, 0);
});

testPage("fixes are shown, and saved as the native program makes them, from a ZIP too", async (page) => {
  const files = {
    "Träger/r.nc1": example("rafter-r2.nc1"),
    "w.pxml": example("wall-w2.pxml"),
    "b.nc1": example("beam-b7.nc1"),
  };
  const cwd = folderWith({ "job.zip": zipOf(files), "r.nc1": example("rafter-r2.nc1") });
  await choose(page, "Choose files", `${cwd}/job.zip`, `${cwd}/r.nc1`);
  await assertResult(page, cwd, "--skip-unknown", "job.zip", "r.nc1");
  await button(page, /^Fix \d+ findings/).click();
  await page.getByText("The fixes change 3 files").waitFor();
  assert.match(await page.locator("#diff ins").first().innerText(), /-15\.00/);

  const [ours, theirs] = [folderWith(), folderWith(files)];
  execFileSync("cmake", ["-E", "tar", "xf", await save(page, "Download as ZIP")], { cwd: ours });
  native(["fix", "."], { cwd: theirs });
  assert.deepEqual(fs.readdirSync(`${ours}/job.zip`), ["Träger", "w.pxml"]);
  for (const name of ["Träger/r.nc1", "w.pxml"]) {
    assert.deepEqual(fs.readFileSync(`${ours}/job.zip/${name}`), fs.readFileSync(`${theirs}/${name}`));
  }
});

testPage("text from a file stays text", async (page) => {
  const markup = "<img id=stray src=x>";
  const cwd = folderWith({
    [`${markup}.nc1`]: example("rafter-r2.nc1").toString().replace("\nIK", `\n** ${markup}\nIK`),
  });
  await drop(page, `${cwd}/${markup}.nc1`);
  await reportOf(page).getByText(markup).first().waitFor();
  await button(page, /^Fix/).click();
  await page.getByText(`** ${markup}`).waitFor();
  assert.equal((await page.locator("#stray").count()) + (await reportOf(page).locator("#stray").count()), 0);
});

testPage("what cannot be checked gets a message, and the page lives on", async (page) => {
  const cwd = folderWith({
    "a/x.txt": "x",
    "b/x.txt": "x",
    "huge.nc1": example("beam-b7.nc1"),
    "saw.toml": "[dstv]\nlength = 1",
  });
  await drop(page, `${cwd}/a`);
  await page.getByText("found no file of a known format").waitFor();
  await choose(page, "Choose files", `${cwd}/a/x.txt`, `${cwd}/b/x.txt`);
  await page.getByText("two of the files are named x.txt").waitFor();
  fs.truncateSync(`${cwd}/huge.nc1`, 2 ** 32 + example("beam-b7.nc1").length);
  await drop(page, `${cwd}/huge.nc1`);
  await reportOf(page).getByText("past the file size limit").first().waitFor({ state: "attached" });
  assert.equal(await alertOf(page), "");
  await page.getByText("Options").click();
  await page.getByLabel("Machine profile (TOML)").setInputFiles(`${cwd}/saw.toml`);
  await page.getByText("Nothing was checked: saw.toml:2").waitFor();
});

testPage("a long check shows its progress, and can be stopped", async (page) => {
  // Links make minutes of work out of little disk.
  const cwd = folderWith({
    "job/0.ncl": example("cover-outline.ncl")
      .toString()
      .replace("RAPID", `${"GOTO/1,2,3\n".repeat(200_000)}RAPID`),
  });
  for (let number = 1; number < 2000; number += 1) fs.linkSync(`${cwd}/job/0.ncl`, `${cwd}/job/${number}.ncl`);
  await drop(page, `${cwd}/job`);
  await page.getByText(/Checking: \d+ of 2,000 files/).waitFor();
  const [worker] = page.workers();
  await Promise.all([new Promise((resolve) => worker?.once("close", resolve)), button(page, "Stop").click()]);
  assert.equal(await page.getByRole("status").innerText(), "Stopped.");
  await button(page, "Try an example").click();
  await reportOf(page).locator(".verdict").waitFor();
});
