/**
 * Checks files, folders and ZIP archives, and gives what `cadconform check --format json` prints.
 *
 * A faulty or unreadable file is a verdict in the result. It rejects only for a wrong option or configuration, or if
 * it finds no file to check. The work is done on the calling thread.
 */
export function check(paths: string | readonly string[], options?: Options): Promise<Result>;

export interface Options {
  /** The folder from which paths count, and in or above which cadconform.toml is looked for. */
  cwd?: string;
  /** A configuration file, or false for none. */
  config?: string | false;
  /** For files that do not say theirs, such as "windows-1251". */
  encoding?: string;
  /** Skips detection, as with "dstv". */
  format?: string;
  /** Further folders that PXML includes may lie in. */
  includeRoots?: readonly string[];
  /** The file of a machine profile. */
  machine?: string;
  /** How many findings are listed for each rule and file: 100 unless given, and all for 0. Counts cover all. */
  maxFindings?: number;
  /** The EANCOM order of an EDIGRAPH plan, if it is not beside it. */
  order?: string;
  /** Such as "dstv-8". Each holds for the formats that have it. */
  profiles?: readonly string[];
  /** Skips named files of no known format, as in a folder. */
  skipUnknown?: boolean;
}

export type Severity = "error" | "deviation" | "warning" | "note";
export type Verdict = "conforms" | "deviates" | "fails" | "unchecked";

/** The main keys. The project's result-1.schema.json describes them all. */
export interface Result {
  schema_version: 1;
  tool: { name: "cadconform"; version: string };
  files: FileResult[];
  /** Numbers of files. A suspect one also counts under its verdict. */
  summary: Record<Verdict | "suspect", number>;
  /** Files that were not checked. */
  left_out?: { path: string; cause: string }[];
  /** Each rule that was switched off or lowered, and each tolerance that was widened. */
  exceptions: { id: string; change: string }[];
}

export interface FileResult {
  path: string;
  sha256: string | null;
  format: string | null;
  profile: string | null;
  verdict: Verdict;
  /** The file does not fail, but has a finding that endangers the part. */
  suspect?: true;
  /** Why it is unchecked. */
  reason?: string;
  description?: string;
  exporter?: string;
  /** The ZIP archive that it lies in. */
  archive?: string;
  counts: Record<Severity, number>;
  rule_counts: { rule: string; severity: Severity; count: number; fixable: number }[];
  findings: Finding[];
}

/** Lines and columns count from 1, and the end is one past the last. In a binary file a line is a record. */
export interface Place {
  /** Given if the place is in another file, such as an included one. */
  path?: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  message: string;
}

export interface Finding extends Place {
  rule: string;
  severity: Severity;
  clause: string;
  endangers_part?: true;
  related?: Place[];
}
