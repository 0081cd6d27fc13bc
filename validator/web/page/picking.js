// The ways in which files come to the page.
import { element } from "./elements.js";
import { bytesOf } from "./tasks.js";

/** @import { PickedFile } from "./messages.js" */

/** @param {Iterable<File>} files @returns {PickedFile[]} */
export const chosenFiles = (files) => [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

/** @returns {PickedFile[]} */
export function exampleFiles() {
  /** @type {Record<string, string>} */
  const examples = JSON.parse(element("examples", HTMLScriptElement).text);
  return Object.entries(examples).map(([path, base64]) => ({ path, file: new Blob([bytesOf(base64)]) }));
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<PickedFile[]>}
 */
async function filesOfEntry(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  for (;;) {
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return (await Promise.all(entries.map(filesOfEntry))).flat();
    entries.push(...some);
  }
}

/**
 * @param {FileSystemHandle} handle
 * @returns {Promise<PickedFile[]>}
 */
async function filesOfHandle(handle, path = handle.name) {
  if (handle instanceof FileSystemFileHandle) return [{ path, file: await handle.getFile() }];
  const handles = [];
  for await (const each of /** @type {FileSystemDirectoryHandle} */ (handle).values()) handles.push(each);
  return (await Promise.all(handles.map((each) => filesOfHandle(each, `${path}/${each.name}`)))).flat();
}

/** @param {DataTransferItem & {getAsFileSystemHandle?(): Promise<FileSystemHandle>}} item */
async function filesOfItem(item) {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (!entry?.isDirectory) return chosenFiles(file ? [file] : []);
  // Chromium lets a page that was opened from the disk read no entries, and other browsers have no handles.
  const handle = location.protocol === "file:" && item.getAsFileSystemHandle?.();
  try {
    return await (handle ? filesOfHandle(await handle) : filesOfEntry(entry));
  } catch {
    throw new Error(`the browser would not read all of ${entry.name}; try "Choose a folder"`);
  }
}

/** It must be called while the drop is being handled. @param {DataTransfer} transfer */
export async function droppedFiles(transfer) {
  return (await Promise.all([...transfer.items].filter((item) => item.kind === "file").map(filesOfItem))).flat();
}

/** Throws unless they can stand in one folder. @param {PickedFile[]} files */
export function requireOneFolder(files) {
  if (files.length === 0) throw new Error("there is no file in what you chose");
  const seen = new Set();
  for (const { path } of files) {
    if (seen.has(path)) throw new Error(`two of the files are named ${path}; choose a folder that holds both`);
    seen.add(path);
  }
}
