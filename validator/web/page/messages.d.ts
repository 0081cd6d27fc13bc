// What passes between the page and its worker.

export interface PickedFile {
  /** From the folder that holds what was dropped, with forward slashes. */
  path: string;
  file: Blob;
}

/** An empty text or no file leaves the choice to the program. */
export interface Choices {
  encoding: string;
  profile: string;
  machine: File | undefined;
  title: string;
  vendor: string;
  customer: string;
}

export interface Fixable {
  findings: number;
  paths: string[];
  archives: string[];
}

export interface Checked {
  html: Blob;
  json: Blob;
  fileCount: number;
  fixable: Fixable;
}

export interface Fixed {
  /** A line for each file and rule. */
  fixes: string[];
  diff: string;
  fileCount: number;
  zip: Blob;
}

export interface Tasks {
  check: { request: { files: PickedFile[]; choices: Choices }; result: Checked };
  fix: { request: Tasks["check"]["request"] & { fixable: Fixable }; result: Fixed };
}

export type Order = { [Name in keyof Tasks]: { task: Name; request: Tasks[Name]["request"] } }[keyof Tasks] & {
  code: WebAssembly.Module;
};

export interface Progress {
  done: number;
  total: number;
}

export type Reply<Result> = { progress: Progress } | { result: Result } | { failure: string };

declare global {
  /** TypeScript has it among a worker's types, which cannot stand beside a page's. */
  class FileReaderSync {
    readAsArrayBuffer(blob: Blob): ArrayBuffer;
  }
}
