// Times the page in headless Chromium, and prints a Markdown table. scripts/bench sets this up.
// usage: node bench.js FOLDER_OF_PARTS
import fs from "node:fs";

import { pageAddress, pageFile, startBrowser } from "./support.js";

const RUNS = 7;
const [parts = ""] = process.argv.slice(2);

/** In a new browser, so that nothing is compiled yet. */
async function measure() {
  const browser = await startBrowser();
  const page = await browser.newPage();
  await page.goto(pageAddress, { waitUntil: "commit" });
  const ready = await page.waitForFunction(() => document.body?.dataset.ready === "" && performance.now());
  await page.evaluate(() => addEventListener("change", () => performance.mark("chosen"), true));
  await page.locator("#folder-input").setInputFiles(parts);
  await page.frameLocator("iframe").locator("footer").waitFor();
  const times = {
    ready: Number(await ready.jsonValue()),
    shown: await page.evaluate(() => performance.measure("", "chosen").duration),
  };
  await browser.close();
  return times;
}

const runs = [];
while (runs.length < RUNS) runs.push(await measure());
const median = (/** @type {number[]} */ times) => ((times.sort((a, b) => a - b)[RUNS >> 1] ?? 0) / 1000).toFixed(2);
console.log(`
| The page | Figure |
|---|---|
| Size | ${(fs.statSync(pageFile).size / 1e6).toFixed(1)} MB |
| From opening it until the checker is ready | ${median(runs.map((run) => run.ready))} s |
| From choosing ${fs.readdirSync(parts).length} DSTV parts until their report is shown | ${median(runs.map((run) => run.shown))} s |`);
