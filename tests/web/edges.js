// Variants of the corpus's valid files, each with one number at an edge of 32 bits.
import fs from "node:fs";
import path from "node:path";

import { root } from "./support.js";

const EDGES = [2 ** 16, 2 ** 29, 2 ** 31 - 1, 2 ** 32 - 8, 2 ** 32, 2 ** 32 + 1];

/**
 * In a line of IGES parameters, the number takes its room from the blanks, so that the columns stay.
 * @param {string} text
 * @param {RegExpExecArray} found
 * @param {number} edge
 */
function withNumber(text, found, edge) {
  const rest = text.slice(found.index + found[0].length);
  const gain = Math.max(String(edge).length - found[0].length, 0);
  return (
    text.slice(0, found.index) + edge + rest.replace(new RegExp(`^([^\\n]*?) {${gain}}(?=.{8}P.{7}\\r?\\n)`), "$1")
  );
}

/**
 * The same on every run.
 * @param {number} count For each file.
 */
export function variantsAtTheEdges(count) {
  let state = 1;
  const below = (/** @type {number} */ limit) => (state = (state * 48271) % (2 ** 31 - 1)) % limit;
  /** @type {Record<string, Buffer>} */
  const variants = {};
  const corpus = path.join(root, "corpus");
  const names = fs.readdirSync(corpus, { recursive: true, encoding: "utf8" });
  for (const name of names.filter((each) => /valid\/pass-[^/]*\.\w+$/.test(each)).sort()) {
    const bytes = fs.readFileSync(path.join(corpus, name));
    const text = bytes.toString("latin1");
    const numbers = [...text.matchAll(/(?<![\d.]| {2})\d+(?![\d.])/g)];
    for (let index = 0; index < count && bytes.length >= 4; index += 1) {
      const edge = EDGES[below(EDGES.length)] ?? 0;
      const found = bytes.includes(0) ? undefined : numbers[below(numbers.length)];
      const variant = Buffer.from(found ? withNumber(text, found, edge) : text, "latin1");
      if (!found) variant.writeUInt32LE(edge >>> 0, 4 * below(Math.min(bytes.length >> 2, 40)));
      variants[`${index}/${name}`] = variant;
    }
  }
  return variants;
}
