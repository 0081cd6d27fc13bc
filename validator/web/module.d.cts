// What we use of the JavaScript that Emscripten writes for the module. CMakeLists.txt says what it exports.

declare function createModule(options: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): WebAssembly.Exports;
  preRun: ((module: createModule.Module) => void)[];
}): Promise<createModule.Module>;

declare namespace createModule {
  /** `read` and `write` return the number of bytes that they moved to or from `memory`. */
  interface StreamOperations {
    fsync?(stream: Stream): number;
    read?(stream: Stream, memory: Int8Array, offset: number, length: number, position: number): number;
    write?(stream: Stream, memory: Int8Array, offset: number, length: number): number;
  }

  interface Stream {
    /** Node's descriptor, for a file on the disk. */
    nfd: number;
    stream_ops: StreamOperations;
    tty: unknown;
  }

  interface Node {
    usedBytes: number;
    node_ops: object;
    stream_ops: StreamOperations;
  }

  interface FileSystem {
    root: Node | null;
    ErrnoError: new (errno: number) => Error;
    analyzePath(path: string): { exists: boolean };
    chdir(path: string): void;
    chown(node: Node, user: number, group: number): void;
    create(path: string): Node;
    createNode(parent: Node, name: string, mode: number): Node;
    getStream(descriptor: number): Stream;
    lookupPath(path: string): { node: Node };
    mkdirTree(path: string): void;
    mount(kind: DiskFileSystem, options: { root: string }, path: string): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
  }

  interface DiskFileSystem {
    node_ops: { lookup(parent: Node, name: string): Node; readlink(node: Node): string };
    stream_ops: StreamOperations;
    realPath(node: Node): string;
    /** Turns a failure of Node's into one that the program sees as errno. */
    tryFSOperation<Value>(operation: () => Value): Value;
  }

  type Entry = "cadconform_profiles" | "cadconform_pack" | "cadconform_unpack";

  interface Module extends Record<`_${Entry}`, (...texts: number[]) => number> {
    ENV: Record<string, string | undefined>;
    FS: FileSystem;
    NODEFS: DiskFileSystem;
    _main(count: number, words: number): number;
    _malloc(size: number): number;
    setValue(address: number, value: number, type: "*"): void;
    stringToNewUTF8(text: string): number;
    UTF8ToString(address: number): string;
  }
}

export = createModule;
