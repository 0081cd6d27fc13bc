// Hands the page's tasks to a worker. Each gets a new one, so stopping is at once and all memory is given back.
import { element } from "./elements.js";

/** @import { Progress, Reply, Tasks } from "./messages.js" */

/** The bytes of a data block that assemble.js put into the page. @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index += 1) bytes[index] = text.charCodeAt(index);
  return bytes;
}

async function compile() {
  const packed = new Blob([bytesOf(element("module", HTMLScriptElement).text)]);
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export const compiled = compile();
const script = URL.createObjectURL(new Blob([element("worker", HTMLScriptElement).text], { type: "text/javascript" }));

/**
 * @template {keyof Tasks} Name
 * @param {Name} task
 * @param {Tasks[Name]["request"]} request
 * @param {AbortSignal} signal
 * @param {(progress: Progress) => void} onProgress
 * @returns {Promise<Tasks[Name]["result"]>}
 */
export async function perform(task, request, signal, onProgress) {
  const code = await compiled;
  signal.throwIfAborted();
  const worker = new Worker(script);
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", (event) =>
      reject(new Error(event.message ?? "the browser would not run the checker")),
    );
    worker.addEventListener("message", (/** @type {MessageEvent<Reply<Tasks[Name]["result"]>>} */ { data }) => {
      if ("progress" in data) onProgress(data.progress);
      else if ("result" in data) resolve(data.result);
      else reject(new Error(data.failure));
    });
    worker.postMessage({ task, request, code });
  }).finally(() => worker.terminate());
}
