// The page: takes files and choices, has them checked, and shows the program's own report.
import { countOf, download, element, onClick } from "./elements.js";
import { showFixes } from "./fixes.js";
import { chosenFiles, droppedFiles, exampleFiles, requireOneFolder } from "./picking.js";
import { compiled, perform } from "./tasks.js";

/** @import { Checked, Choices, PickedFile, Progress } from "./messages.js" */

const form = element("choices", HTMLFormElement);
const machineInput = element("machine", HTMLInputElement);
const status = element("status", HTMLElement);
const problem = element("problem", HTMLElement);
const bar = element("progress", HTMLProgressElement);
const frame = element("report", HTMLIFrameElement);
const cover = element("drop-cover", HTMLElement);

/** @type {PickedFile[]} */
let files = [];
/** What the frame shows. @type {Checked | undefined} */
let checked;
let running = new AbortController();

/** @returns {Choices} */
function choices() {
  const text = (/** @type {string} */ name) => String(new FormData(form).get(name)).trim();
  return {
    encoding: text("encoding"),
    profile: text("profile"),
    machine: machineInput.files?.[0],
    title: text("title"),
    vendor: text("vendor"),
    customer: text("customer"),
  };
}

/** The one thing that was picked, if it is one. */
function pickedName() {
  const names = new Set(files.map(({ path }) => path.split("/")[0]));
  return names.size === 1 ? [...names][0] : undefined;
}

/** @param {string} ending */
const saveName = (ending) => `${pickedName()?.replace(/(?<=.)\.\w+$/, "") ?? "cadconform"}-${ending}`;

/** @param {boolean} isBusy */
function refresh(isBusy) {
  element("work", HTMLElement).hidden = !isBusy;
  element("actions", HTMLFieldSetElement).hidden = !checked;
  frame.hidden = !checked;
  document.body.classList.toggle("busy", isBusy);
  const fixButton = element("fix", HTMLButtonElement);
  fixButton.hidden = !checked?.fixable.findings;
  fixButton.textContent = `Fix ${countOf(checked?.fixable.findings ?? 0, "finding")}…`;
  const name = pickedName();
  if (!isBusy)
    status.textContent = checked ? `Checked ${countOf(checked.fileCount, "file")}${name ? `: ${name}` : ""}` : "";
}

/**
 * Runs `work` in the place of whatever runs, with the progress bar and the Stop button.
 * @param {string} doing
 * @param {string} ifFailed
 * @param {(signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<void>} work
 */
async function attend(doing, ifFailed, work) {
  running.abort();
  const { signal } = (running = new AbortController());
  problem.textContent = "";
  status.textContent = `${doing}…`;
  bar.removeAttribute("value");
  refresh(true);
  try {
    await work(signal, ({ done, total }) => {
      bar.value = done / total;
      status.textContent = `${doing}: ${done.toLocaleString("en")} of ${countOf(total, "file")}`;
    });
  } catch (failure) {
    if (!signal.aborted) problem.textContent = `${ifFailed}: ${failure instanceof Error ? failure.message : failure}`;
  }
  if (!signal.aborted) refresh(false);
}

/** @param {PickedFile[] | Promise<PickedFile[]>} picked */
function check(picked) {
  checked = undefined;
  return attend("Checking", "Nothing was checked", async (signal, onProgress) => {
    const found = await picked;
    signal.throwIfAborted();
    files = [];
    requireOneFolder(found);
    files = found;
    const result = await perform("check", { files, choices: choices() }, signal, onProgress);
    const html = await result.html.text();
    signal.throwIfAborted();
    // Without that base, the report's own links would lead to this page.
    const addition = `<base href="about:srcdoc"><script>${element("frame", HTMLScriptElement).text}</script>`;
    frame.srcdoc = html.replace("</head>", () => `${addition}</head>`);
    checked = result;
    document.body.classList.add("compact");
  });
}

function fix() {
  const fixable = checked?.fixable;
  if (!fixable) return;
  attend("Fixing", "Nothing was fixed", async (signal, onProgress) => {
    showFixes(await perform("fix", { files, choices: choices(), fixable }, signal, onProgress), saveName("fixed.zip"));
  });
}

function printReport() {
  frame.contentWindow?.postMessage("print", "*");
}

for (const kind of ["files", "folder"]) {
  const input = element(`${kind}-input`, HTMLInputElement);
  onClick(`choose-${kind}`, () => input.click());
  input.addEventListener("change", () => {
    check(chosenFiles(input.files ?? []));
    input.value = ""; // The same choice again is then a change too.
  });
}
onClick("example", () => check(exampleFiles()));
onClick("stop", () => {
  running.abort();
  refresh(false);
  status.textContent = "Stopped.";
  element("choose-files", HTMLButtonElement).focus();
});
onClick("save-report", () => checked && download(checked.html, saveName("report.html")));
onClick("save-json", () => checked && download(checked.json, saveName("result.json")));
onClick("print", printReport);
onClick("fix", fix);
onClick("forget-machine", () => {
  machineInput.value = "";
  machineInput.dispatchEvent(new Event("input", { bubbles: true }));
  machineInput.focus();
});

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  element("forget-machine", HTMLButtonElement).hidden = !machineInput.value;
  // The pause lets a name be typed to its end.
  if (files.length > 0) check(new Promise((resolve) => setTimeout(resolve, 400, files)));
});

// The cover lies over the frame too, which would otherwise take the drop.
addEventListener("dragenter", ({ dataTransfer }) => (cover.hidden = !dataTransfer?.types.includes("Files")));
addEventListener("message", ({ source }) => (cover.hidden &&= source !== frame.contentWindow));
cover.addEventListener("dragleave", () => (cover.hidden = true));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  cover.hidden = true;
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  check(droppedFiles(event.dataTransfer));
});

compiled.then(
  () => (document.body.dataset.ready = ""),
  () =>
    (problem.textContent =
      "This browser cannot run the checker. It needs Chrome, Edge, Firefox or Safari from 2023 or later."),
);
