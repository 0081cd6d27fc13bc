#!/usr/bin/env node
import fs from "node:fs";

import { runOnDisk } from "./disk.js";

const TROUBLE = 2;

/** @param {unknown} reason */
function giveUp(reason) {
  process.stderr.write(`cadconform: ${reason instanceof Error ? reason.message : reason}\n`);
  process.exitCode = TROUBLE;
}

/** @param {NodeJS.WriteStream} stream */
const outputTo = (stream) => ({ isTerminal: stream.isTTY, write: stream.write.bind(stream) });

process.stdout.once("error", (failure) => giveUp(`cannot write the output: ${failure.message}`));
try {
  const status = await runOnDisk(process.argv.slice(2), ".", {
    output: outputTo(process.stdout),
    error: outputTo(process.stderr),
    readInput: () => fs.readFileSync(0),
  });
  process.exitCode ??= status;
} catch (failure) {
  giveUp(failure);
}
