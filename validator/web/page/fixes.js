// The dialog that shows what the fixes change.
import { countOf, download, element, withText } from "./elements.js";

const MOST_LINES = 5000;

/** @param {string[]} lines */
function markDiff(lines) {
  return lines.flatMap((line, index) => {
    const namesFile = (/** @type {number} */ at) =>
      lines[at]?.startsWith("--- ") && lines[at + 1] === `+++ ${lines[at].slice(4)}`;
    if (namesFile(index)) return withText("h3", line.slice(4));
    if (namesFile(index - 1)) return [];
    const place = /^@@ -(\d+)/.exec(line);
    if (place) return withText("small", `From line ${place[1]}`);
    return withText(line.startsWith("+") ? "ins" : line.startsWith("-") ? "del" : "span", line);
  });
}

/**
 * @param {import("./messages.js").Fixed} fixed
 * @param {string} name Of the ZIP archive.
 */
export function showFixes({ fixes, diff, fileCount, zip }, name) {
  const lines = [...fixes, ...diff.trimEnd().split("\n")];
  const shown = markDiff(lines.slice(0, MOST_LINES).map((line, index) => (index < fixes.length ? ` ${line}` : line)));
  if (lines.length > MOST_LINES)
    shown.push(withText("small", `… and ${countOf(lines.length - MOST_LINES, "more line")}`));
  element("diff", HTMLElement).replaceChildren(...shown);
  element("fixes-heading", HTMLElement).textContent = `The fixes change ${countOf(fileCount, "file")}`;
  element("save-fixed", HTMLButtonElement).onclick = () => download(zip, name);
  element("fixes", HTMLDialogElement).showModal();
}
