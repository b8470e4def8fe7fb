import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { toSets } from "@setpack/core";
import { describe, expect, test } from "vitest";
import { listFormats, readInstance } from "../src/index.js";
import { readInstanceFile, readSolutionFile } from "../src/node/index.js";
import { bestOf, plainModel } from "./support/programs.js";
import { inChunks, refusal, setsIn, warningsOf } from "./support/reading.js";
import { SAMPLES } from "./support/samples.js";

const SAVED_AS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  gzip: (text) => gzipSync(text),
  "gzip of UTF-16, a byte at a time": (text) =>
    inChunks(gzipSync(Buffer.from(`\ufeff${text}`, "utf16le")), 1),
  "a Blob": (text) => new Blob([text]),
};

describe.each(SAMPLES)("$format", ({ format, best, text, options, warnings = [] }) => {
  test(options ? "is read with its flag" : "is detected from its content", async () => {
    const result = await readInstance(text, options);
    expect([result.format, result.warnings, bestOf(plainModel(result.instance))]).toEqual([
      format,
      warnings,
      best,
    ]);
  });

  test.each(Object.entries(SAVED_AS))("reads the same with %s", async (_, save) => {
    const [saved, clean] = [await readInstance(save(text), options), await readInstance(text, options)];
    expect(plainModel(saved.instance)).toEqual(plainModel(clean.instance));
  });
});

test("every format has a sample, here or among the workbooks", () => {
  const names = listFormats().map(({ name }) => name);
  expect(new Set([...SAMPLES.map(({ format }) => format), "xlsx"])).toEqual(new Set(names));
});

test.each(["json", "jsonl", "csv"])("%s reads the same wherever a chunk ends", async (format) => {
  const sets = Array.from({ length: 5000 }, (_, at) => ({
    id: `é "${at}"\n€`,
    weight: at / 4,
    elements: [`😀${at % 7}`, "a,b"],
  }));
  const lines = sets.map((set) => JSON.stringify(set));
  const rows = sets.map(
    ({ id, weight, elements }) => `"${id.replaceAll('"', '""')}",${weight},"${elements.join(";")}"`,
  );
  const text = {
    json: `{"sets":[${lines}]}`,
    jsonl: lines.join("\n"),
    csv: `id,weight,elements\r\n${rows.join("\r\n")}`,
  }[format];
  const { instance } = await readInstance(inChunks(Buffer.from(text), 101));
  expect(toSets(instance)).toEqual(sets);
});

test("Windows-1252 has its own signs, and is pointed out", async () => {
  const bytes = Buffer.from("id;price;items\nl\x92an;9,50 \x80;x\n", "latin1");
  expect(await setsIn(bytes)).toEqual(["l’an:9.5:x"]);
  expect(await warningsOf(bytes)).toContain("--encoding");
  expect(await setsIn(Buffer.from("id,items\n\xb3,x\n", "latin1"), { encoding: "windows-1250" })).toEqual([
    "ł:1:x",
  ]);
});

test("the caller's bytes are left as they were", async () => {
  const bytes = Buffer.from("2 3 1\r5 1 2\r4 2 3\r");
  await readInstance(bytes);
  expect(bytes.toString()).toBe("2 3 1\r5 1 2\r4 2 3\r");
});

test.each([
  ["", {}, "bids.txt: the file is empty"],
  [" \n\n", {}, "the file is empty"],
  ["once upon a time\n", {}, "bids.txt, line 1: the format was not recognised"],
  [Buffer.from([1, 0, 0, 2, 3, 0, 0, 9]), {}, "binary data"],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 1]), {}, "old .xls workbook"],
  [gzipSync(SAMPLES[0].text).subarray(0, -9), {}, "gzip data is damaged or cut short"],
  [
    SAMPLES[0].text,
    { complement: true },
    "--complement is for edges, dimacs, metis files, but this one is json",
  ],
  [SAMPLES[0].text, { format: "yaml" }, "--format must be one of"],
  [SAMPLES[0].text, { maxCycle: 2.5 }, "--max-cycle must be a whole number"],
  [Buffer.from("a"), { encoding: "klingon" }, "--encoding must name an encoding"],
  [7, {}, "expected text, bytes or a stream of bytes, got 7"],
])("refuses bad input %#", async (input, options, message) => {
  expect(await refusal(input, { name: "bids.txt", ...options })).toContain(message);
});

test("a message holds no escape sequence", async () => {
  expect(await refusal("id,weight,elements\na,\x1b[2J,x\n")).toBe(
    'line 2: expected a number as the weight, got "\\u001b[2J"',
  );
});

test("weights can be replaced by sizes", async () => {
  expect(await setsIn("a\tna\tx\ty\tx\n", { weight: "size" })).toEqual(["a:2:x+y"]);
});

test("files are read by their path, and named in messages", async () => {
  const folder = mkdtempSync(join(tmpdir(), "setpack-"));
  try {
    const path = join(folder, "sets.hgr.gz");
    writeFileSync(path, gzipSync("3 3\n2 3\n1 3\n1 2\n"));
    expect((await readInstanceFile(path)).format).toBe("hmetis");
    expect((await readSolutionFile(path)).lines).toEqual([1, 2, 3, 4]);
    await expect(readInstanceFile(`${path}x`)).rejects.toThrow(
      `${path}x: cannot be read: there is no such file`,
    );
    await expect(readInstanceFile(folder)).rejects.toThrow("it is a folder");
  } finally {
    rmSync(folder, { recursive: true });
  }
});
