// Starts the engine on the machine's own files.
import fs from "node:fs";
import path from "node:path";

import { Engine } from "../engine.js";
import { WindowsPaths } from "./windows.js";

const REGULAR_FILE = 0o100666;
const DEVICE = 0o020666;

/** @type {Promise<WebAssembly.Module> | undefined} */
let code;

/**
 * Emscripten fails on a whole folder for one pipe or device in it, or one name that is not UTF-8. It also leaves out
 * fsync and chown, on which replacing a file relies.
 * @param {Engine} engine
 */
function completeDisk({ files, disk }) {
  const { lookup } = disk.node_ops;
  disk.node_ops.lookup = (parent, name) => {
    try {
      return lookup(parent, name);
    } catch (failure) {
      const place = path.join(disk.realPath(parent), name);
      const isSpecial = fs.existsSync(place);
      if (!isSpecial && !name.includes("\uFFFD")) throw failure;
      // Reading it will say what is wrong.
      const node = files.createNode(parent, name, isSpecial ? DEVICE : REGULAR_FILE);
      node.node_ops = disk.node_ops;
      node.stream_ops = isSpecial ? deviceAt(place) : disk.stream_ops;
      return node;
    }
  };
  /** @type {(place: string) => import("../module.cjs").StreamOperations} */
  const deviceAt = (place) => ({
    write(_stream, memory, offset, length) {
      disk.tryFSOperation(() => fs.appendFileSync(place, Buffer.from(memory.buffer, offset, length)));
      return length;
    },
  });
  disk.stream_ops.fsync = (stream) => disk.tryFSOperation(() => fs.fsyncSync(stream.nfd)) ?? 0;
  files.chown = (node, user, group) => disk.tryFSOperation(() => fs.chownSync(disk.realPath(node), user, group));
}

/**
 * Runs `cadconform` in a working folder, and returns its exit status.
 * @param {string[]} words
 * @param {string} folder
 * @param {import("../engine.js").Streams} streams
 */
export async function runOnDisk(words, folder, streams) {
  const workingFolder = fs.realpathSync(folder);
  code ??= WebAssembly.compile(fs.readFileSync(new URL("../module.wasm", import.meta.url)));
  const engine = await Engine.start(await code, process.env);
  const { files, disk } = engine;
  completeDisk(engine);
  if (process.platform !== "win32") {
    files.root = null;
    files.mount(disk, { root: "/" }, "/");
    files.chdir(workingFolder);
    return engine.run(words, streams);
  }
  const paths = new WindowsPaths(workingFolder, (root, place) => {
    if (!files.analyzePath(place).exists && fs.existsSync(root)) {
      files.mkdirTree(place);
      files.mount(disk, { root }, place);
    }
  });
  const { readlink } = disk.node_ops;
  disk.node_ops.readlink = (node) => paths.ofLink(readlink(node));
  files.chdir(paths.absolute(workingFolder));
  return engine.run(paths.ofArguments(words), streams);
}
