import { createInstance } from "@setpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstance, readSolution, writeInstance, writeSolution, type ReadOptions } from "../src/index.js";
import { inChunks, modelIn, modelOf, refusal, warningsOf } from "./support/reading.js";

const MODEL = {
  sense: "min",
  each: { min: 1, max: 1 },
  elements: [{ id: "van", max: 5 }, "ann", { id: "hours", min: 0.5, max: null }],
  count: { max: 10 },
  sets: [
    { id: "a", weight: 9, amounts: [1, 1, 120], elements: ["ann", "van", "hours"] },
    { id: "b", weight: -2, elements: ["bo", "bo"] },
  ],
};
const READ = {
  sets: ["a:9:ann+van+120*hours", "b:-2:bo"],
  limits: ["ann:1..1", "bo:1..1", "hours:0.5..Infinity", "van:0..5"],
  sense: "min",
  count: "0..10",
};
const beside = (members: string) => `{\n${members},\n"sets": [{"id": "a", "elements": ["x", "y"]}]}`;
const oneSet = (members: string) => `{"sets": [\n{"id": "a", ${members}}]}`;
const written = (...input: Parameters<typeof writeInstance>) => [...writeInstance(...input).chunks].join("");

describe("a model", () => {
  test("is read with its keys in any order, and in chunks of any size", async () => {
    const orders = fc.shuffledSubarray(Object.entries(MODEL), { minLength: 5 });
    const property = fc.asyncProperty(orders, fc.integer({ min: 1, max: 40 }), async (entries, size) => {
      const text = JSON.stringify(Object.fromEntries(entries));
      // Detection takes the start of a file in one piece.
      async function* chunks() {
        yield Buffer.from(`{${" ".repeat(1 << 17)}`);
        yield* inChunks(Buffer.from(text.slice(1)), size);
      }
      expect(await modelIn(text)).toEqual(READ);
      expect(await modelIn(chunks())).toEqual(READ);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("may stand inside another object", async () => {
    expect(await modelIn(JSON.stringify({ title: "May", model: MODEL }))).toEqual(READ);
  });

  test.each([
    ['"elements": {"x": {"max": 3}}', ["x:0..3"]],
    ['"capacities": {"x": 3, "y": null}', ["x:0..3", "y:0..Infinity"]],
    ['"elements": [{"name": "x", "capacity": 3}]', ["x:0..3"]],
    ['"each": {"minimum": 1, "max": Infinity}', ["x:1..Infinity", "y:1..Infinity"]],
    ['"each": {"max": 2}, "elements": [{"id": "x"}, {"id": "z"}]', ["y:0..2"]],
  ])("has limits in %s", async (members, limits) => {
    expect((await modelIn(beside(members))).limits).toEqual(limits);
  });

  test.each([
    ['"elements": ["x", "y", "x"], "amounts": [0.1, 2, 0.2]', {}, "0.3*x+2*y"],
    ['"elements": ["x"], "amounts": null', {}, "x"],
    ['"elements": {"x": 2, "y": 1}', {}, "2*x+y"],
    ['"elements": ["x", {"item": "y", "quantity": 3}, "z"]', {}, "x+3*y+z"],
    ['"elements": ["x", "y"], "quantities": [2, 3]', {}, "2*x+3*y"],
    ['"elements": ["x"], "qty": 2', {}, "2*x"],
    ['"elements": ["x", "y"], "n": 2', { quantityColumn: "n" }, "2*x+2*y"],
    ['"elements": ["x", "x"]', { quantityColumn: "elements" }, "2*x"],
    ['"elements": ["x"], "amounts": [2], "stock": 3', { quantityColumn: "none" }, "x"],
    ['"by": "n", "elements": ["x"], "amounts": [2]', { requestColumn: "by" }, "by: n+2*x"],
  ] as [string, ReadOptions, string][])("has amounts in %s", async (members, options, set) => {
    expect((await modelIn(oneSet(members), options)).sets).toEqual([`a:1:${set}`]);
  });

  test("has amounts in JSON Lines, in a hypergraph, and in a bare list only with capacities", async () => {
    const set = '{"elements": ["x"], "amounts": [2]}';
    expect((await modelIn(`{"elements": ["y"]}\n${set}\n`)).sets).toEqual(["1:1:y", "2:1:2*x"]);
    const hif = '{"each": {"max": 3}, "incidences": [{"edge": "a", "node": "x", "weight": 2}]}';
    expect(await modelIn(hif, { quantityColumn: "weight" })).toMatchObject({
      sets: ["a:1:2*x"],
      limits: ["x:0..3"],
    });
    expect((await modelIn(`[${set}]`)).sets).toEqual(["1:1:x"]);
    expect(await warningsOf(`[${set}]`)).toContain('"amounts" was ignored');
    expect((await modelIn(`[${set}]`, { capacity: 3 })).sets).toEqual(["1:1:2*x"]);
  });

  test("keeps requests at one", async () => {
    const text = '{"each": {"max": 3}, "sets": [{"elements": ["x"], "by": "n"}]}';
    expect((await modelIn(text, { requestColumn: "by" })).limits).toEqual(["x:0..3"]);
  });

  test("gives way to options, but for its listed elements", async () => {
    expect(await modelIn(JSON.stringify(MODEL), { sense: "max", capacity: 3, minSets: 2 })).toMatchObject({
      limits: ["ann:1..3", "bo:1..3", "hours:0.5..Infinity", "van:0..5"],
      sense: "max",
      count: "2..10",
    });
  });

  test.each([
    [beside('"each": {"min": 2}'), "each: min 2 is more than max 1"],
    [beside('"each": {"max": "many"}'), 'expected a number or null as the max, got "many"'],
    [beside('"count": {"max": 1.5}'), "count: max must be a whole number"],
    [beside('"elements": [{"id": "x", "max": -1}]'), 'element "x": max must be a number of at least 0'],
    [beside('"elements": [{"id": "z", "max": 2}]'), '"z" has a limit, but no set uses it'],
    [beside('"elements": [{"max": 2}]'), 'a limit under "elements" needs the "id"'],
    [beside('"elements": [{"id": "x", "max": 2}, {"id": "x", "max": 3}]'), '"x" has its limits given twice'],
    [beside('"sense": "best", "each": {"max": 2}'), '"sense" must be "max" or "min"'],
    [oneSet('"elements": ["x", "y"], "amounts": [2]'), '"amounts" has length 1, but the set has 2 elements'],
    [oneSet('"elements": ["x"], "amounts": [0]'), "an amount must be above 0"],
    [oneSet('"elements": ["x", "y"], "qty": 2'), '"qty" is one number for 2 elements'],
    [oneSet('"elements": {"x": 2}, "amounts": [2]'), "the set has amounts both in"],
    [oneSet('"elements": [{"day": 1, "room": 2}]'), "expected an element"],
  ])("is refused as %s", async (text, message) => {
    expect(await refusal(text)).toContain(`line 2: ${message}`);
  });
});

test.each([
  ['"elements": ["x", "y", "z"]', ""],
  ['"elements": [{"id": "x", "label": "X"}, {"id": "z"}, {"colour": 1}]', ""],
  ['"elements": 2, "count": 1, "sense": null, "each": {}', ""],
  ['"stats": {"count": {"min": "few"}}', ""],
  ['"count": 7', '"count" was ignored'],
  ['"count": {"sets": 1}', '"count" was ignored'],
  ['"sense": "forward"', '"sense" was ignored'],
  ['"each": ["x"]', '"each" was ignored'],
  ['"elements": {"x": 2}', '"elements" was ignored'],
  ['"elements": [{"id": "x", "limit": 2}]', '"limit" under "elements" was ignored'],
  ['"rules": {"each": {"max": 2}}', 'the limits in "rules" were ignored'],
])("a packing with %s stays one", async (members, warning) => {
  const { instance, warnings } = await readInstance(beside(members));
  expect(instance.constraints).toBeUndefined();
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test("sets may be called as the keys of a model are", async () => {
  expect((await modelIn('{"count": ["x"], "each": ["y"], "sense": [1]}')).sets).toHaveLength(3);
});

describe("writing", () => {
  const amount = fc.oneof(fc.constant(1), fc.double({ min: 1e-300, max: 1e300, noNaN: true }));
  const range = fc.record({ min: fc.constantFrom(0, 0.1, 1), max: fc.constantFrom(1, 2.5, 1e21, null) });
  const name = fc.constantFrom("a", "b c", "2 x d", '"', "é;", "7");
  const members = fc.uniqueArray(fc.tuple(name, amount), { selector: ([element]) => element });
  const sets = fc.array(fc.tuple(fc.integer(), members), { maxLength: 5 }).map((all) =>
    all.map(([weight, pairs], set) => ({
      id: `s${set}`,
      weight: weight / 8,
      elements: pairs.map(([element]) => element),
      amounts: pairs.map(([, amount]) => amount),
    })),
  );

  test("JSON keeps any model", async () => {
    const count = fc.record({ min: fc.nat(2), max: fc.constantFrom(2, 9, null) });
    const limits = fc.record(
      { sense: fc.constantFrom("max", "min"), each: range, count },
      { requiredKeys: [] },
    );
    const property = fc.asyncProperty(sets, limits, fc.array(range), async (sets, limits, ranges) => {
      const used = [...new Set(sets.flatMap(({ elements }) => elements))];
      const elements = used.slice(0, ranges.length).map((id, at) => ({ id, ...ranges[at] }));
      const instance = createInstance({ sets, elements, ...limits });
      const text = written(instance);
      expect(await modelIn(text)).toEqual(modelOf(instance));
      expect(modelOf(createInstance(JSON.parse(text)))).toEqual(modelOf(instance));
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("JSON keeps a row that nothing can meet", async () => {
    const { instance } = await readInstance(
      "Maximize\n x\nSubject To\n c: 0 x >= 1\n d: 2 x <= 3\nBinary\n x\nEnd\n",
    );
    expect(modelOf(instance).limits.join()).toContain("c:1..");
    expect(await modelIn(written(instance))).toEqual(modelOf(instance));
  });

  test("a solution as CSV shows the amounts, and is read back", async () => {
    const property = fc.asyncProperty(sets, async (sets) => {
      const selected = sets.map(({ id }) => id);
      const model = { sets, each: { max: null } };
      const text = [...writeSolution(model, { selected }, { format: "csv" }).chunks].join("");
      expect((await readSolution(text)).ids).toEqual(selected);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
    const model = { sets: [{ id: "a", elements: ["tea", "roll"], amounts: [2, 1] }], each: { max: 2 } };
    const { chunks } = writeSolution(model, { selected: ["a"] }, { format: "csv" });
    expect([...chunks].join("")).toContain('a,1,"2 x tea;roll"');
  });

  test("a result without a solution is JSON only, and is no solution", async () => {
    const result = {
      weight: null,
      feasible: false,
      selected: [],
      closest: { selected: ["a"], unmet: ["x"] },
    };
    const text = [...writeSolution([], result, { format: "json" }).chunks].join("");
    expect(JSON.parse(text)).toEqual(result);
    await expect(readSolution(text)).rejects.toThrow("holds no solution");
    for (const format of ["csv", "ids"] as const)
      expect(() => writeSolution([], result, { format })).toThrow("there is no solution to list");
  });
});
