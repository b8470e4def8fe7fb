import { gzipSync } from "node:zlib";
import { InputError } from "@setpack/core";
import { zipSync } from "fflate";
import fc from "fast-check";
import { DirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { kidneyInstance, listFormats, readInstance, readSolution, writeInstance } from "../src/index.js";
import { refusal } from "./support/reading.js";
import { SAMPLES, workbook, workbookFiles } from "./support/samples.js";

const RUNS = 120;
const table = {
  Bids: [
    ["id", "weight", "elements"],
    ["a", 5, "x;y"],
  ],
};
const insert = fc.oneof(
  fc
    .constantFrom(
      "",
      "\n",
      " ",
      "\t",
      ",",
      '"',
      "-",
      "0",
      "7",
      ".",
      "#",
      "[",
      "{",
      "}",
      ":",
      "\\",
      "1e999",
      "99999999999",
      "NaN",
      "\0",
    )
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 2 }),
);

function damaged(original: Uint8Array) {
  const edit = fc.tuple(
    fc.noBias(fc.nat(original.length)),
    fc.constantFrom(0, 1, 1, 4, 20, original.length),
    insert,
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, text]) => Buffer.concat([bytes.subarray(0, at), text, bytes.subarray(at + cut)]),
        original,
      ),
    );
}

function expectClear(error) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message).toMatch(/^sample(?:, line [1-9]\d*)?: \P{Cc}+$/u);
  expect(error.message).not.toMatch(/undefined|\[object/);
}

function expectSound({ instance }) {
  const ids = Array.from(instance.weights, (_, set) => instance.idOf(set));
  expect(new Set(ids).size).toBe(instance.setCount);
  expect(instance.weights.every(Number.isFinite)).toBe(true);
  expect(instance.setElements.every((element) => element >= 0 && element < instance.elementCount)).toBe(true);
}

describe("damage gives an instance or a clear error", () => {
  const files = [
    ...SAMPLES.map(({ format, text }) => ({ format, bytes: Buffer.from(text) })),
    { format: "csv", bytes: gzipSync(SAMPLES[2].text) },
    { format: "xlsx", bytes: workbook(table) },
  ];
  test.each(files)("in $format", async ({ format, bytes }) => {
    const property = fc.asyncProperty(damaged(bytes), fc.boolean(), (input, isNamed) =>
      readInstance(input, { name: "sample", format: isNamed ? format : undefined }).then(
        expectSound,
        expectClear,
      ),
    );
    await fc.assert(property, { seed: 1, numRuns: RUNS });
  });

  test("inside a workbook", async () => {
    const parts = workbookFiles(table);
    const books = fc
      .constantFrom(...Object.keys(parts))
      .chain((name) => damaged(parts[name]).map((part) => zipSync({ ...parts, [name]: part })));
    await fc.assert(
      fc.asyncProperty(books, (book) =>
        readInstance(book, { name: "sample" }).then(expectSound, expectClear),
      ),
      { seed: 1, numRuns: RUNS },
    );
  });

  test.each(['{"selected": ["a", 1], "weight": 2}', "id,weight,elements\na,2,x\n", 'a\n"b"\n'])(
    "in the solution %j",
    async (text) => {
      const property = fc.asyncProperty(damaged(Buffer.from(text)), (input) =>
        readSolution(input, { name: "sample" }).then(
          ({ ids, lines }) => void expect(lines).toHaveLength(ids.length),
          expectClear,
        ),
      );
      await fc.assert(property, { seed: 1, numRuns: RUNS });
    },
  );

  test.each(listFormats())("when another format is read as $name", async ({ name }) => {
    for (const { bytes } of files)
      await readInstance(bytes, { name: "sample", format: name }).then(expectSound, expectClear);
  });
});

describe("limits", () => {
  test.each([
    ["9000000000 5\n1 2\n", {}],
    ["5 9000000000\n1 2\n", { format: "spp" }],
    ["5 9000000000\n1.5 2\n", {}],
    ["9000000000 1\n2\n1\n", { format: "metis" }],
    ["goods 5\nbids 9000000000\n", {}],
    ["5 9000000000 #\n", {}],
    ["p edge 9000000000 1\ne 1 2\n", {}],
    ["p td 9000000000 1\n1 2\n", {}],
    ["p td 5 9000000000\n1 2\n", {}],
    ["p hs 9000000000 1\n1 2\n", {}],
    ["p hs 5 9000000000\n1 2\n", {}],
    ["%%MatrixMarket matrix coordinate pattern general\n9000000000 9000000000 1\n1 2\n", {}],
    ["# Nodes: 9000000000 Edges: 1\n1 2\n", {}],
    ["9000000000 1\n1 2\n", { format: "edges" }],
    ["9000000000,1\n1,Pair 1\n", {}],
    ["# NUMBER ALTERNATIVES: 9000000000\n", {}],
  ])("refuse the header of %j", async (text, options) => {
    expect(await refusal(text, options)).toMatch(
      /line \d: the header claims 9,000,000,000 \w+, more than the limit/,
    );
  });

  test.each(["edge", "td"])("refuse a complement of p %s, before the edges are read", async (problem) => {
    expect(await refusal(`p ${problem} 1000000 5\n`, { complement: true })).toContain(
      "more edges in the complement than the limit",
    );
  });

  test.each(["[", '{"a":', '[{"note":[', '{"bids":[', '{"incidences":[{"attrs":'])(
    "refuse deep JSON of %s",
    async (opening) => {
      expect(await refusal(opening.repeat(100_000))).toContain("nested deeper than the limit");
    },
  );

  test("refuse gzip that expands without end, and stop reading it", async () => {
    const member = gzipSync(Buffer.alloc(1 << 22, " "));
    async function* endless() {
      yield gzipSync("[");
      for (;;) yield member;
    }
    expect(await refusal(endless())).toContain("the gzip data expands to more than the limit");
  });

  test("refuse a workbook that claims too much, or holds more than it claims", async () => {
    const book = Buffer.from(workbook(table));
    const sizeAt = book.lastIndexOf("PK\x01\x02") + 24;
    book.writeUInt32LE(4e9, sizeAt);
    expect(await refusal(book)).toContain("the workbook expands to more than the limit");
    book.writeUInt32LE(10, sizeAt);
    expect(await refusal(book)).toContain("damaged");
  });

  test("refuse a sheet with one far cell", async () => {
    expect(await refusal(workbook({ Far: [[{ xml: '<c r="XFD1048576"><v>1</v></c>' }]] }))).toContain(
      "more cells in the workbook than the limit",
    );
  });

  test("refuse a kidney pool with too many cycles", () => {
    const graph = new DirectedGraph();
    for (let from = 0; from < 200; from++) for (let to = 0; to < 200; to++) graph.mergeEdge(from, to);
    expect(() => kidneyInstance(graph, { maxCycle: 4 })).toThrow("lower --max-cycle");
  });

  test("refuse to write a conflict graph that is too large", () => {
    const sets = Array.from({ length: 40_000 }, () => ({ elements: [1] }));
    expect(() => writeInstance(sets, { format: "metis" })).toThrow("more conflicts than the limit");
  });
});
