// Does one task for the page, by running the program in a folder that holds the picked files.
import { complaintIn, Engine, Transcript } from "../engine.js";

/** @import { Checked, Choices, Fixed, Order, Reply, Tasks } from "./messages.js" */

const EIO = 29;
const LARGEST_READ = 16 << 20;
const SMALL_FILE = 256 << 10;
const MOST_READ_AHEAD = 128 << 20;

/** @param {Reply<Checked | Fixed>} message */
const reply = (message) => postMessage(message);

/** The program tells a terminal how far it is. */
class ProgressTranscript extends Transcript {
  isTerminal = true;

  /** @override @param {Uint8Array} bytes */
  write(bytes) {
    super.write(bytes);
    const [, done, total] = /checked (\d+) of (\d+) files$/.exec(this.text.slice(-100)) ?? [];
    if (done) reply({ progress: { done: Number(done), total: Number(total) } });
  }
}

/**
 * Small files are read all at once, which is several times quicker than one by one.
 * @param {Blob[]} files
 */
function readAhead(files) {
  let room = MOST_READ_AHEAD;
  const fits = (/** @type {Blob} */ { size }) => size <= SMALL_FILE && (room -= size) >= 0;
  return Promise.all(files.map((file) => (fits(file) ? file.arrayBuffer().catch(() => undefined) : undefined)));
}

/**
 * Without its content, the file is read when and as far as the program asks, so a video among the parts costs nothing.
 * @param {Engine} engine
 * @param {string} path
 * @param {Blob} file
 * @param {ArrayBuffer} [content]
 */
function mount({ files }, path, file, content) {
  files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
  const node = files.create(path);
  node.usedBytes = file.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream, memory, offset, length, position) {
      try {
        const end = position + Math.min(length, LARGEST_READ);
        const piece =
          content?.slice(position, end) ?? new FileReaderSync().readAsArrayBuffer(file.slice(position, end));
        memory.set(new Int8Array(piece), offset);
        return piece.byteLength;
      } catch {
        throw new files.ErrnoError(EIO);
      }
    },
  };
}

/** @param {Record<string, string>} values */
const flagsOf = (values) => Object.entries(values).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : []));

/** @param {Choices} choices */
const readingFlags = ({ encoding, profile, machine }) =>
  flagsOf({ encoding, profile, machine: machine ? `/machine/${machine.name}` : "" });

/**
 * Throws if the program gives up. What is wrong with a file is in its result.
 * @param {Engine} engine
 * @param {string[]} words
 * @param {string[]} paths
 */
function run(engine, words, paths) {
  const streams = { output: new Transcript(), error: new ProgressTranscript() };
  engine.run([...words, "--", ...paths.map((path) => (path === "-" ? "./-" : path))], streams);
  const complaint = complaintIn(streams.error);
  if (complaint) throw new Error(complaint.replace("/machine/", ""));
  return streams.output.text;
}

/**
 * @param {Engine} engine
 * @param {Tasks["check"]["request"]} request
 * @returns {Checked}
 */
function check(engine, { files, choices }) {
  const paths = [...new Set(files.map(({ path }) => path.replace(/\/.*/s, "")))].sort();
  const { title, vendor, customer } = choices;
  const outputs = ["--format=html", "--output=/tmp/report", "--also=json=/tmp/result"];
  // Whoever picks all that a folder holds means what the folder would. A lone file is told why it cannot be checked.
  const skipping = paths.length > 1 ? ["--skip-unknown"] : [];
  run(
    engine,
    ["check", ...outputs, ...skipping, ...readingFlags(choices), ...flagsOf({ title, vendor, customer })],
    paths,
  );

  const json = engine.files.readFile("/tmp/result");
  /** @type {import("../node/index.js").Result} */
  const result = JSON.parse(new TextDecoder().decode(json));
  if (result.files.length === 0) throw new Error("found no file of a known format");
  const fixable = result.files.filter((file) => file.rule_counts.some((each) => each.fixable > 0));
  return {
    html: new Blob([engine.files.readFile("/tmp/report")], { type: "text/html" }),
    json: new Blob([json], { type: "application/json" }),
    fileCount: result.files.length,
    fixable: {
      findings: fixable.flatMap((file) => file.rule_counts).reduce((sum, each) => sum + each.fixable, 0),
      paths: fixable.map((file) => file.path),
      archives: [...new Set(fixable.flatMap((file) => file.archive ?? []))],
    },
  };
}

/**
 * @param {Engine} engine
 * @param {Tasks["fix"]["request"]} request
 * @returns {Fixed}
 */
function fix(engine, { choices, fixable: { paths, archives } }) {
  for (const archive of archives) {
    const failure = engine.call("cadconform_unpack", archive, choices.encoding);
    if (failure) throw new Error(`${archive}: ${failure}`);
  }
  const nodes = () => paths.map((path) => engine.files.lookupPath(path).node);
  const before = nodes();
  const diff = run(engine, ["fix", "--diff", ...readingFlags(choices)], paths);
  const lines = run(engine, ["fix", ...readingFlags(choices)], paths)
    .trimEnd()
    .split("\n");
  const after = nodes();
  const replaced = paths.filter((_, index) => after[index] !== before[index]);
  const failure =
    replaced.length > 0 ? engine.call("cadconform_pack", "/tmp/fixed", `${replaced.join("\0")}\0`) : lines.at(-1);
  if (failure) throw new Error(failure);
  return {
    fixes: lines.slice(0, -1),
    diff,
    fileCount: replaced.length,
    zip: new Blob([engine.files.readFile("/tmp/fixed")], { type: "application/zip" }),
  };
}

addEventListener("message", async (/** @type {MessageEvent<Order>} */ { data: order }) => {
  try {
    const { files, choices } = order.request;
    const [contents, engine] = await Promise.all([readAhead(files.map(({ file }) => file)), Engine.start(order.code)]);
    files.forEach(({ path, file }, index) => mount(engine, `/files/${path}`, file, contents[index]));
    if (choices.machine) mount(engine, `/machine/${choices.machine.name}`, choices.machine);
    engine.files.chdir("/files");
    reply({ result: order.task === "check" ? check(engine, order.request) : fix(engine, order.request) });
  } catch (failure) {
    const tooLarge =
      "this is more than the browser can hold; check fewer files at a time, or use the installed program";
    reply({ failure: failure instanceof Error && !(failure instanceof RangeError) ? failure.message : tooLarge });
  }
});
