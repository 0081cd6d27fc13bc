import { win32 } from "node:path";

/** The options whose values are free text. In any other argument a backslash parts the names of a path. */
const TEXT_OPTION = /^--(title|vendor|customer)(=|$)/;

/** @param {string} path */
const withSlashes = (path) => path.replaceAll("\\", "/");

/** The engine knows one root and forward slashes. To it `C:\a` is `/C:/a`, and `\\server\share\a` is `/server/share/a`. */
export class WindowsPaths {
  #folder;
  #mount;

  /**
   * @param {string} folder The working folder.
   * @param {(root: string, place: string) => void} mount Told of each drive or share that a path leads to.
   */
  constructor(folder, mount) {
    this.#folder = folder;
    this.#mount = mount;
  }

  /** @param {string} path */
  absolute(path) {
    const whole = win32.resolve(this.#folder, path.replace(/^\\\\\?\\(?=[a-z]:)/i, ""));
    const { root } = win32.parse(whole);
    const place = `/${root.split("\\").filter(Boolean).join("/")}`.replace(/^\/.:/, (drive) => drive.toUpperCase());
    this.#mount(root, place);
    return `${place}/${withSlashes(whole.slice(root.length))}`;
  }

  /** @param {string} target */
  ofLink(target) {
    return win32.isAbsolute(target) ? this.absolute(target) : withSlashes(target);
  }

  /** @param {string[]} words */
  ofArguments(words) {
    return words.map((word, index) => {
      const isText = TEXT_OPTION.test(word) || TEXT_OPTION.exec(words[index - 1] ?? "")?.[2] === "";
      // What comes before the path in --output=FILE and --also FORMAT=FILE.
      const [lead = ""] = /^([a-z-]+=)*/.exec(word) ?? [];
      return isText ? word : lead + this.#ofArgument(word.slice(lead.length));
    });
  }

  /** Relative where it can be, so that a result verifies elsewhere. @param {string} path */
  #ofArgument(path) {
    if (!/^([a-z]:|[\\/])/i.test(path)) return withSlashes(path);
    const relative = win32.relative(this.#folder, win32.resolve(this.#folder, path));
    return win32.isAbsolute(relative) ? this.absolute(path) : withSlashes(relative) || ".";
  }
}
