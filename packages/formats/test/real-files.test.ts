import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readInstanceFile } from "../src/node/index.js";

/** The folder of the benchmark files, which the repository does not hold. */
const DATA = `${process.env.SETPACK_DATA}/`;

/** The rows of the collection's own index: a folder, a file, and its three counts. */
function listedFiles() {
  let folder = "";
  return readFileSync(`${DATA}SOURCES.md`, "utf8")
    .split("\n")
    .flatMap((line) => {
      folder = /^## (\w+)\//.exec(line)?.[1] ?? folder;
      const [, file = "", , , , size = ""] = line.split("|").map((cell) => cell.trim());
      return /^\d+, \d+, \d+$/.test(size) ? [{ folder, file, counts: size.split(", ").map(Number) }] : [];
    });
}

test("the public benchmark files have their published sizes", async ({ skip }) => {
  skip(!process.env.SETPACK_DATA, "SETPACK_DATA does not name a folder of benchmark files");
  const files = listedFiles().filter(({ file }) => file !== "air01.mps");
  expect(files.length).toBeGreaterThan(80);
  for (const { folder, file, counts } of files) {
    const { setCount, elementCount, k } = (await readInstanceFile(`${DATA}${folder}/${file}`)).instance;
    // The elements of a graph are cliques, and not its edges.
    const found = folder === "graphs" ? [setCount] : [setCount, elementCount, k];
    expect([file, ...found]).toEqual([file, ...counts.slice(0, found.length)]);
  }
  expect((await readInstanceFile(`${DATA}mps/air01.mps`)).instance.constraints?.sense).toBe("min");
  expect((await readInstanceFile(`${DATA}kidney/00036-00000131.wmd`)).instance.setCount).toBe(27_609);
});
