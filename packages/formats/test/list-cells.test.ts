import { InputError, toSets } from "@setpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstance, writeInstance, type ReadOptions } from "../src/index.js";
import { refusal, warningsOf } from "./support/reading.js";

const table = (cells: string[], header = "elements") =>
  `id,weight,${header}\n${cells.map((cell, at) => `s${at},1,"${cell.replaceAll('"', '""')}"\n`).join("")}`;

async function read(cells: string[], options?: ReadOptions) {
  const { instance, warnings } = await readInstance(table(cells), options);
  return { lists: toSets(instance).map(({ elements }) => elements), warnings };
}

describe("a printed list", () => {
  test.each([
    ...["['p', 'q']", "('p', 'q')", "{'p', 'q'}", "frozenset({'p', 'q'})", "set([u'p', u'q'])", "(p, q)"],
    ...["dict_keys(['p', 'q'])", "deque(['p', 'q'], maxlen=4)", "[np.str_('p'), np.str_('q')]", "(p;q)"],
    ...["['p' 'q']", "['p'\n 'q']", "array(['p', 'q'], dtype='<U1')", "Index(['p', 'q'], dtype='object')"],
    ...['c("p", "q")', 'list("p", "q")', 'c(first = "p", `the next` = "q")', 'c("p", \n"q")'],
    ...['Set(["p", "q"])', "[:p, :q]", 'Any["p", "q"]', 'SubString{String}["p", "q"]', 'Set(Any["p", "q"])'],
    ...[
      "{p,q}",
      '{"p",q}',
      "[0:1]={p,q}",
      "ARRAY['p'::text, 'q'::text]",
      "ARRAY['p','q']::text[]",
      "[p q]",
      '[1] "p"\n[2] "q"',
    ],
  ])("%j has two names", async (cell) => {
    const names = cell.includes("[:") ? [":p", ":q"] : ["p", "q"];
    expect(await read([cell])).toEqual({ lists: [names], warnings: [] });
  });

  test.each([
    ...["(7, 8)", "frozenset({7, 8})", "[7 8]", "[ 7  8]", "array([7, 8])", "[np.int64(7), np.int64(8)]"],
    ...[
      "range(7, 9)",
      "c(7, 8)",
      "c(7L, 8L)",
      "c(7:8)",
      "Int32[7, 8]",
      "BitSet([7, 8])",
      "{7,8}",
      "[7. 8.]",
      "array([7., 8.])",
      "[1] 7 8",
    ],
  ])("%j has two numbers", async (cell) => {
    expect(await read([cell, "[8, 7]"])).toEqual({
      lists: [
        ["7", "8"],
        ["8", "7"],
      ],
      warnings: [],
    });
  });

  test.each([
    "[]",
    "()",
    "{}",
    "set()",
    "frozenset()",
    "array([], dtype=int64)",
    "character(0)",
    "list()",
    "Int64[]",
    "Set{Int64}()",
  ])("%j is empty", async (cell) => {
    expect((await read([cell, "[1, 2]"])).lists).toEqual([[], ["1", "2"]]);
  });

  test.each([
    ...[
      "[(0, 1), (1, 0)]",
      "[[0,1],[1,0]]",
      "((0, 1), (1, 0))",
      "frozenset({(0, 1), (1, 0)})",
      "[[0 1]\n [1 0]]",
    ],
    ...[
      "[(0, 1) (1, 0)]",
      "list(c(0, 1), c(1, 0))",
      "list(0:1, 1:0)",
      "{{0,1},{1,0}}",
      "[(0.0, 1.0);(1.0, 0.0)]",
    ],
    ...["Tuple{Int64, Int64}[(0, 1), (1, 0)]", "[(np.int64(0), np.int64(1)), ('1', '0')]"],
  ])("%j has two pairs", async (cell) => {
    expect(await read([cell])).toEqual({ lists: [["(0, 1)", "(1, 0)"]], warnings: [] });
  });

  test.each([
    [
      ["('p',)", "(7,)"],
      [["p"], ["7"]],
    ],
    [
      ["(p, q)", "(p)"],
      [["p", "q"], ["p"]],
    ],
    [
      ["[(0, 1)]", "((0, 1),)", "list(c(0, 1))"],
      [["(0, 1)"], ["(0, 1)"], ["(0, 1)"]],
    ],
    [
      ["[frozenset({1, 2})]", "[{2, 1}]"],
      [["{1, 2}"], ["{1, 2}"]],
    ],
    [["[('a, b', 'c'), ('a', 'b, c')]"], [['("a, b", c)', '(a, "b, c")']]],
    [
      ["c(1, 5)", "2:4", "3", "NULL"],
      [["1", "5"], ["2", "3", "4"], ["3"], []],
    ],
    [
      ['c("Lee, K", "New York")', "Lee, K", "New York"],
      [["Lee, K", "New York"], ["Lee, K"], ["New York"]],
    ],
    [[String.raw`["O'Hara", 'a\'"b', 'caf\xe9', 'x;y', ':)']`], [["O'Hara", `a'"b`, "café", "x;y", ":)"]]],
    [[String.raw`{O'Hara,"New York","3\" nail","(0,1)"}`], [["O'Hara", "New York", '3" nail', "(0,1)"]]],
    [["[date(2025, 1, 2), Point(x=1, y=2), x[1]]"], [["date(2025, 1, 2)", "Point(x=1, y=2)", "x[1]"]]],
  ])("%j is %j", async (cells, lists) => {
    expect(await read(cells)).toEqual({ lists, warnings: [] });
  });

  test.each([
    ["[  0   1   2 ... 997 998 999]", "was shortened"],
    ["['a' 'b' ... 'y' 'z']", "was shortened"],
    ["[1, 2, ...]", "was shortened"],
    ["{'tea': 'hot'}", "has keys and values"],
    ["[{'x': 1, 'y': 2}]", "has keys and values"],
    ["dict({1: 2})", "has keys and values"],
    ["c(1:9000, 1:9000)", "more numbers in the ranges of a cell than the limit"],
    ["[".repeat(5000) + "]".repeat(5000), "nested deeper than the limit"],
    ["['a', 'b'", "is never closed"],
    ["frozenset({1, 2", "is never closed"],
  ])("number %# is refused", async (cell, cause) => {
    expect(await refusal(table(["[1]", cell]))).toMatch(new RegExp(`^line 3: .*${cause}`));
  });

  test.each(["['p', 'q']", "(1, 2)", "{p,q}"])("%s is refused if its cell lacks quotes", async (list) => {
    expect(await refusal(`id,weight,elements\na,1,${list}\n`)).toMatch(
      /^line 2: .*never closed.*needs quotes/,
    );
  });
});

describe("brackets that belong to a name", () => {
  test.each([
    [
      ["[(0, 0), (0, 1)]", "(0, 1)"],
      [["(0, 0)", "(0, 1)"], ["(0, 1)"]],
    ],
    [
      ["(0,0);(0,1)", "(0,1)"],
      [["(0,0)", "(0,1)"], ["(0,1)"]],
    ],
    [
      ["(0, 0), (0, 1)", "(0, 1)"],
      [["(0, 0)", "(0, 1)"], ["(0, 1)"]],
    ],
    [
      ["[0,0] [0,1]", "[0,1]"],
      [["[0,0]", "[0,1]"], ["[0,1]"]],
    ],
    [
      ["Hall (east, west), Lab", "Lab"],
      [["Hall (east, west)", "Lab"], ["Lab"]],
    ],
    [
      ["(p)", "c(1)", "x[1]"],
      [["(p)"], ["c(1)"], ["x[1]"]],
    ],
    [
      ["[Room 1]", "[Room 1, Room 2]"],
      [["Room 1"], ["Room 1", "Room 2"]],
    ],
    [[`O'Hara;3" nail;6'`], [["O'Hara", '3" nail', "6'"]]],
  ])("stay in %j", async (cells, lists) => {
    expect(await read(cells)).toEqual({ lists, warnings: [] });
  });

  test("a pair under a singular header may be one element or two", async () => {
    const text = table(["(0, 1)"], "item");
    expect(await refusal(text)).toContain("--separator none or --separator ,");
    expect((await read(["(0, 1)"], { separator: "none" })).lists).toEqual([["(0, 1)"]]);
    expect((await read(["(0, 1)"], { separator: ";" })).lists).toEqual([["(0, 1)"]]);
    expect((await read(["(0, 1)"], { separator: "," })).lists).toEqual([["0", "1"]]);
  });
});

describe("warnings", () => {
  test.each([
    ...["p, q]", "<1,2>", "“p, q”", "p);q", "'p;q", "p';q", 'p";q', "['p, q]", "[1,4);[4,6)"].map((cell) => [
      cell,
      "unbalanced",
    ]),
    ...["1->2->1", "p > q", "p→q", "1-2-3", "a:b:c", "p、q", "p - q", "[p/q]"].map((cell) => [
      cell,
      "may be a list",
    ]),
    ...[
      "3-7",
      "3..7",
      "3:7",
      "9;3–7",
      "[3-7]",
      "A1:A4",
      "Mon-Wed",
      "9:00-10:30",
      "9am to 1pm",
      "2025-01-02/2025-01-05",
    ].map((cell) => [cell, "looks like a range"]),
    ["Pair(1, 2)", "was kept as one element"],
    ["[mon tue]", "--separator space"],
  ])("%j: %s, unless it is kept whole", async (cell, warning) => {
    expect((await read([cell])).warnings.join()).toContain(warning);
    expect(await read([cell], { separator: "none" })).toEqual({ lists: [[cell]], warnings: [] });
  });

  test.each(["2025-01-02", "2025-01", "10:30", "10:30:00", "A-12", "e-mail", "-5", "1.5"])(
    "none for %j",
    async (cell) => {
      expect(await read([cell])).toEqual({ lists: [[cell]], warnings: [] });
    },
  );

  test("the separator that is asked for splits", async () => {
    expect((await read(["1->2->3"], { separator: "->" })).lists).toEqual([["1", "2", "3"]]);
    expect((await read(["[mon tue]"], { separator: "space" })).lists).toEqual([["mon", "tue"]]);
  });

  test.each([
    table(["p;q", "q;bun;r;bun"]),
    table(["['p']", "['bun', 'bun']"]),
    "id,weight,item 1,item 2\ns0,1,p,q\ns1,1,bun,bun\n",
    "id,weight,item\ns0,1,p\ns1,1,bun\ns1,1,bun\n",
  ])("of the repeat in %j", async (text) => {
    expect(await warningsOf(text)).toContain('line 3: "bun" is repeated in the set "s1", and counts once');
  });

  test("of a list where one element is expected", async () => {
    expect(await warningsOf(`id,weight,item 1,item 2\na,1,"['p', 'q']",r\n`)).toContain(
      "kept as one element",
    );
  });
});

const marks = fc.string({
  unit: fc.constantFrom(..."()[]{}'\",; \\:.1c".split(""), "set(", "1.0", "..."),
  maxLength: 8,
});

test("any cell gives names or a clear error", async () => {
  const property = fc.asyncProperty(fc.array(marks, { minLength: 1, maxLength: 3 }), (cells) =>
    read(cells).then(
      ({ lists }) => void expect(lists).toHaveLength(cells.length),
      (error) => void expect(error).toBeInstanceOf(InputError),
    ),
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("names with brackets and quotes are written so that they are read back", async () => {
  const lists = fc.array(fc.uniqueArray(marks, { minLength: 1, maxLength: 2 }), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.asyncProperty(lists, async (written) => {
    const { chunks } = writeInstance(
      written.map((elements) => ({ elements })),
      { format: "csv" },
    );
    const { instance } = await readInstance([...chunks].join(""));
    expect(toSets(instance).map(({ elements }) => elements)).toEqual(written);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
