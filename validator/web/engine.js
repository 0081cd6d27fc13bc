// The command-line program as a WebAssembly module, for the page's worker and for Node.
import createModule from "./module.cjs";

/**
 * @typedef {object} Output
 * @property {(bytes: Uint8Array) => void} write
 * @property {boolean} [isTerminal]
 *
 * @typedef {object} Streams
 * @property {Output} output
 * @property {Output} error
 * @property {() => Uint8Array} [readInput] All of it. It is called only if the program reads.
 */

/** An output that is kept as text. */
export class Transcript {
  text = "";
  #decoder = new TextDecoder();

  /** @param {Uint8Array} bytes */
  write(bytes) {
    this.text += this.#decoder.decode(bytes, { stream: true });
  }
}

/** The program's last words, without its name. @param {Transcript} error */
export const complaintIn = (error) => error.text.split("cadconform: ").slice(1).join("cadconform: ").trim();

/** It is made for one piece of work and then dropped, so nothing in its memory is ever freed. */
export class Engine {
  #module;

  /**
   * @param {WebAssembly.Module} code
   * @param {Record<string, string | undefined>} [environment]
   */
  static async start(code, environment = {}) {
    return new Engine(
      await createModule({
        instantiateWasm(imports, receive) {
          const instance = new WebAssembly.Instance(code, imports);
          receive(instance);
          return instance.exports;
        },
        preRun: [(module) => Object.assign(module.ENV, environment)],
      }),
    );
  }

  /** @param {createModule.Module} module */
  constructor(module) {
    this.#module = module;
    /** In memory, until something is mounted. */
    this.files = module.FS;
    this.disk = module.NODEFS;
  }

  /**
   * Runs `cadconform` with these arguments, and returns its exit status.
   * @param {string[]} words
   * @param {Streams} streams
   */
  run(words, streams) {
    this.#connect(streams);
    const module = this.#module;
    const pointers = [...["cadconform", ...words].map((word) => module.stringToNewUTF8(word)), 0];
    const list = module._malloc(4 * pointers.length);
    pointers.forEach((pointer, index) => module.setValue(list + 4 * index, pointer, "*"));
    return module._main(pointers.length - 1, list);
  }

  /**
   * Calls a function of entry.hpp.
   * @param {createModule.Entry} name
   * @param {string[]} texts
   */
  call(name, ...texts) {
    const module = this.#module;
    return module.UTF8ToString(module[`_${name}`](...texts.map((text) => module.stringToNewUTF8(text))));
  }

  /**
   * Emscripten's own streams move a byte at a time, and always claim to be terminals.
   * @param {Streams} streams
   */
  #connect({ output, error, readInput = () => new Uint8Array() }) {
    /** @type {Uint8Array | undefined} */
    let input;
    this.files.getStream(0).stream_ops = {
      read(_stream, memory, offset, length, position) {
        const bytes = (input ??= readInput()).subarray(position, position + length);
        memory.set(bytes, offset);
        return bytes.length;
      },
    };
    [output, error].forEach((target, index) => {
      const stream = this.files.getStream(index + 1);
      stream.tty = target.isTerminal;
      stream.stream_ops = {
        write(_stream, memory, offset, length) {
          target.write(new Uint8Array(memory.buffer, offset, length).slice());
          return length;
        },
      };
    });
  }
}
