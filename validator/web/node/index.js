import { complaintIn, Transcript } from "../engine.js";
import { runOnDisk } from "./disk.js";

/** @type {Record<Exclude<keyof import("./index.js").Options, "cwd">, string>} */
const FLAGS = {
  config: "--config",
  encoding: "--encoding",
  format: "--as",
  includeRoots: "--include-root",
  machine: "--machine",
  maxFindings: "--max-findings",
  order: "--order",
  profiles: "--profile",
  skipUnknown: "--skip-unknown",
};

/** @param {[string, unknown]} option */
function wordsOf([name, value]) {
  if (!Object.hasOwn(FLAGS, name)) {
    throw new TypeError(`there is no option ${name}; there are cwd, ${Object.keys(FLAGS).join(", ")}`);
  }
  const flag = FLAGS[/** @type {keyof typeof FLAGS} */ (name)];
  if (value === false) return name === "config" ? ["--no-config"] : [];
  if (value === true) return [flag];
  return [value ?? []].flat().flatMap((each) => [flag, String(each)]);
}

/** @type {typeof import("./index.js").check} */
export async function check(paths, { cwd = ".", ...options } = {}) {
  const words = ["check", "--format", "json", ...Object.entries(options).flatMap(wordsOf), "--", ...[paths].flat()];
  const streams = { output: new Transcript(), error: new Transcript() };
  await runOnDisk(words, cwd, streams);
  const complaint = complaintIn(streams.error);
  if (complaint) throw new Error(complaint);
  return JSON.parse(streams.output.text);
}
