import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const examples = path.join(root, "corpus/examples");
export const pageFile = path.join(root, "build/web/cadconform.html");
export const pageAddress = pathToFileURL(pageFile).href;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cadconform-web-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

/** @param {string} name */
export const example = (name) => fs.readFileSync(path.join(examples, name));

/**
 * A new folder outside the checkout.
 * @param {Record<string, string | Uint8Array>} files
 */
export function folderWith(files = {}) {
  const folder = fs.mkdtempSync(path.join(scratch, "job-"));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** @param {Record<string, string | Uint8Array>} files */
export function zipOf(files) {
  const cwd = folderWith(files);
  execFileSync("cmake", ["-E", "tar", "cf", "made.zip", "--format=zip", "--", ...Object.keys(files)], { cwd });
  return fs.readFileSync(path.join(cwd, "made.zip"));
}

/** @param {string} program */
export function runnerOf(program) {
  /**
   * @param {string[]} words
   * @param {{cwd: string, input?: Uint8Array, env?: NodeJS.ProcessEnv}} options
   */
  return (words, options) => {
    const { status, stdout, stderr } = spawnSync(program, words, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
    return { status, stdout, stderr };
  };
}

export const native = runnerOf(path.join(root, "build/release/cadconform"));

export function startBrowser() {
  const named = process.env.CADCONFORM_BROWSER;
  return chromium.launch({
    executablePath: named || execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}
