import assert from "node:assert/strict";
import { test } from "node:test";

import { WindowsPaths } from "../../validator/web/node/windows.js";

test("Windows paths become the engine's, and their drives are mounted", () => {
  const mounts = new Map();
  const paths = new WindowsPaths("C:\\jobs\\1", (root, place) => mounts.set(place, root));
  const pairs = [
    ["check", "check"],
    [".\\parts\\a.nc1", "./parts/a.nc1"],
    ["c:\\jobs\\1", "."],
    ["C:/jobs/2/b.nc1", "../2/b.nc1"],
    ["\\jobs\\1\\c.nc1", "c.nc1"],
    ["--output=d:\\out\\r.html", "--output=/D:/out/r.html"],
    ["--also=json=\\\\server\\share\\r.json", "--also=json=/server/share/r.json"],
    ["--title", "--title"],
    ["C:\\ and D:\\", "C:\\ and D:\\"],
    ["--vendor=A\\B", "--vendor=A\\B"],
    ["a\\b", "a/b"],
  ];
  assert.deepEqual(
    paths.ofArguments(pairs.map(([typed = ""]) => typed)),
    pairs.map(([, expected]) => expected),
  );
  assert.equal(paths.ofLink("\\\\?\\E:\\shared"), "/E:/shared");
  assert.equal(paths.ofLink("..\\shared"), "../shared");
  assert.deepEqual(Object.fromEntries(mounts), {
    "/D:": "d:\\",
    "/E:": "E:\\",
    "/server/share": "\\\\server\\share\\",
  });
});
