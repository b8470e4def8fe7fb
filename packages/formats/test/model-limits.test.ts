// LP and MPS files that are more than a plain packing.
import { createInstance } from "@setpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listFormats, readInstance, readLimits, writeInstance, type ReadOptions } from "../src/index.js";
import { bestOf, models, plainModel, solutionsOf, type PlainModel } from "./support/programs.js";
import { warningsOf } from "./support/reading.js";

const lp = (rows: string, bounds = "", objective = "Minimize\n 2 x + 3 y"): string =>
  `${objective}\nSubject To\n ${rows}\nBounds\n ${bounds}\nBinary\n x y\nEnd\n`;
const mps = (kind: string, rest = "", start = ""): string =>
  `${start}ROWS\n N obj\n ${kind} c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x obj 2 c 1\n y obj 3 c 4\n M 'MARKER' 'INTEND'\nRHS\n R c 4\n${rest}ENDATA\n`;

async function modelIn(text: string, options?: ReadOptions): Promise<PlainModel> {
  return plainModel((await readInstance(text, options)).instance);
}

const textOf = (model: PlainModel, format: "lp" | "mps"): string =>
  [...writeInstance(model, { format }).chunks].join("");

test.each([
  [lp("c: x + 4 y = 4"), 4, 4],
  [lp("c: x + 4 y >= 2"), 2, null],
  [lp("c: -x - 4 y <= -2"), 2, null],
  [lp("c: 0.1 <= x + 4 y <= 4.5"), 0.1, 4.5],
  [lp("c: x + 4 y + 0.1 = 0.3"), 0.2, 0.2],
  [lp("c: x + 4 y + s = 4", "s <= 0.5"), 3.5, 4],
  [lp("c: x + 4 y - s = 1"), 1, null],
  [lp("c: x + 4 y - k = 0", "k = 1"), 1, 1],
  [lp("c: x + 4 y - z >= 1\n _dummy: __dummy = 0\n idle: __dummy <= 1", "z = 0\nGeneral\n z"), 1, null],
  [lp("c: x + 4 y >= 1\n idle: x - y <= 1\nUser Cuts\n cut: x - y <= 0"), 1, null],
  [mps("E"), 4, 4],
  [mps("G"), 4, null],
  [mps("G", "RANGES\n R c -1\n"), 4, 5],
  [mps("L", "RANGES\n R c 1\n"), 3, 4],
  [mps("E", "RANGES\n R c 2\n"), 4, 6],
  [mps("E", "RANGES\n R c -2\n"), 2, 4],
])("the row of %j is an element with the limits %d and %s", async (text, min, max) => {
  expect(await modelIn(text)).toEqual({
    sense: "min",
    sets: [
      { id: "x", weight: 2, elements: ["c"], amounts: [1] },
      { id: "y", weight: 3, elements: ["c"], amounts: [4] },
    ],
    elements: [{ id: "c", min, max }],
    count: { min: 0, max: null },
  });
});

test.each(["lp", "mps"])(
  "any %s file that is read has just the solutions of its rows and bounds",
  async (format) => {
    const columns = [0, 1, 2];
    const three = <Value>(value: fc.Arbitrary<Value>): fc.Arbitrary<Value[]> =>
      fc.array(value, { minLength: 3, maxLength: 3 });
    const row = fc
      .tuple(
        three(fc.constantFrom(0, 0, 1, 1, 1, 1, 1, 2, 3, 0.5, -1)),
        fc.constantFrom("L", "L", "L", "G", "E"),
        fc.constantFrom(1, 1, 1, 2, 3, 1.5, 0, -1),
        fc.constantFrom(1, -1),
      )
      .map(([values, kind, side, sign]) => ({
        values: values.map((value) => sign * value),
        kind: sign > 0 ? kind : { L: "G", G: "L", E: "E" }[kind],
        side: sign * side,
      }));
    const usual = Array<number[]>(12).fill([0, 1]);
    const program = fc.record({
      sense: fc.constantFrom("max", "min"),
      costs: three(fc.integer({ min: -3, max: 5 })),
      rows: fc.array(row, { maxLength: 3 }),
      bounds: three(fc.constantFrom(...usual, [0, 0], [1, 1], [1, 1], [0, 2], [0.5, 1.5], [1, 0])),
    });
    const sum = (values: number[]): string =>
      values.map((value, at) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${at}`).join(" ");
    const dot = (values: number[], point: number[]): number =>
      values.reduce((total, value, at) => total + value * point[at], 0);
    const points = Array.from({ length: 27 }, (_, code) =>
      columns.map((at) => Math.floor(code / 3 ** at) % 3),
    );
    const seen = { plain: 0, limited: 0, infeasible: 0, refused: 0 };

    const property = fc.asyncProperty(program, async ({ sense, costs, rows, bounds }) => {
      const lines =
        format === "lp"
          ? [
              [sense, sum(costs), "st"],
              rows.map(
                ({ values, kind, side }) => `${sum(values)} ${{ L: "<=", G: ">=", E: "=" }[kind]} ${side}`,
              ),
              ["bounds", ...bounds.map(([lower, upper], at) => `${lower} <= x${at} <= ${upper}`)],
              ["general", "x0 x1 x2", "end"],
            ]
          : [
              [
                `OBJSENSE ${sense}`,
                "ROWS",
                " N obj",
                ...rows.map(({ kind }, at) => ` ${kind} r${at}`),
                "COLUMNS",
              ],
              columns.flatMap((at) => [
                ` x${at} obj ${costs[at]}`,
                ...rows.map(({ values }, index) => ` x${at} r${index} ${values[at]}`),
              ]),
              ["RHS", ...rows.map(({ side }, at) => ` R r${at} ${side}`)],
              [
                "BOUNDS",
                ...bounds.flatMap(([lower, upper], at) => [` LI B x${at} ${lower}`, ` UI B x${at} ${upper}`]),
                "ENDATA",
              ],
            ];
      const outcome = await readInstance(`${lines.flat().join("\n")}\n`).catch((error: Error) => error);
      if (outcome instanceof Error) {
        seen.refused++;
        const isMixed = rows.some(({ values }) => Math.min(...values) < 0 && Math.max(...values) > 0);
        const causes = [
          isMixed && "both positive and negative",
          bounds.some(([, upper]) => upper > 1.5) && "more than 1",
        ];
        expect(
          causes.some((cause) => cause && outcome.message.includes(cause)),
          outcome.message,
        ).toBe(true);
        return;
      }
      const feasible = points.filter(
        (point) =>
          point.every((value, at) => value >= bounds[at][0] && value <= bounds[at][1]) &&
          rows.every(
            ({ values, kind, side }) =>
              (kind === "G" || dot(values, point) <= side) && (kind === "L" || dot(values, point) >= side),
          ),
      );
      const { constraints } = outcome.instance;
      const model = plainModel(outcome.instance);
      const sign = !constraints && sense === "min" ? -1 : 1;
      const idsOf = (point: number[]): string =>
        columns.flatMap((at) => Array<string>(point[at]).fill(`x${at}`)).join("+");
      expect(solutionsOf(model)).toEqual(
        new Map(feasible.map((point) => [idsOf(point), sign * dot(costs, point) + 0])),
      );
      expect(model.sense).toBe(constraints ? sense : "max");
      expect(model.elements.every(({ min, max }) => min >= 0 && min <= (max ?? Infinity))).toBe(true);
      seen[feasible.length === 0 ? "infeasible" : constraints ? "limited" : "plain"]++;
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(80);
  },
);

describe("a column that is fixed at 1", () => {
  test.each([
    ["by its bounds", lp("c: x + y <= 1", "y = 1")],
    ["by a row", lp("c: x + y <= 1\n d: y = 1")],
  ])("%s is in each solution and in its weight", async (_, text) => {
    expect([solutionsOf(await modelIn(text)), await warningsOf(text)]).toEqual([new Map([["y", 3]]), ""]);
  });

  test("and is continuous is a set too, except in a packing, where it is a constant", async () => {
    const text = (row: string): string => lp(row, "z = 1", "Maximize\n 2 x + 3 y + 4 z");
    expect(solutionsOf(await modelIn(text("c: x + y + z = 2")))).toEqual(
      new Map([
        ["x+z", 6],
        ["y+z", 7],
      ]),
    );
    expect(bestOf(await modelIn(text("c: x + y + z <= 2")))).toBe(3);
    expect(await warningsOf(text("c: x + y + z <= 2"))).toContain("the constant 4");
  });

  test("has an element of its own, which the options leave alone", async () => {
    const { elements } = await modelIn(lp("y.fixed: x + y <= 1", "y = 1"), { capacity: 2 });
    expect(elements).toEqual([
      { id: "y.fixed", min: 0, max: 2 },
      { id: "y.fixed_", min: 1, max: 1 },
    ]);
  });
});

test.each([
  [lp("c: x + y <= -1"), 'row "c" can never hold'],
  [lp("c: 2 <= x + y <= 1\n d: x >= inf"), 'row "c" and 1 other can never hold'],
  [lp("c: x + y <= 1\n d: k = 2", "k <= 1"), ""],
  [lp("c: x + y <= 1", "0.2 <= x <= 0.8"), 'row "x.fixed" can never hold'],
  [lp("c: x + y <= 1\n d: 0 x >= 1"), ""],
  [lp("c: x + y >= 3"), ""],
])("%j is a model without a solution, which can be written", async (text, warning) => {
  const { instance, warnings } = await readInstance(text);
  expect(bestOf(plainModel(instance))).toBe(null);
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  for (const format of ["lp", "mps"] as const)
    expect(await modelIn([...writeInstance(instance, { format }).chunks].join(""))).toEqual(
      plainModel(instance),
    );
});

describe("the sense", () => {
  const objectiveIn = async (text: string, options?: ReadOptions): Promise<string> => {
    const { sense, sets } = await modelIn(text, options);
    return `${sense} ${sets.map(({ weight }) => weight).join(" ")}`;
  };
  const negative = "Minimize\n -2 x - 3 y";

  test.each([
    [lp("c: x + y <= 1", "", negative), {}, "max 2 3"],
    [lp("c: x + y <= 1", "", negative), { maxSets: 1 }, "max 2 3"],
    [lp("c: x + y <= 1", "", negative), { maxSets: 1, sense: "min" }, "min -2 -3"],
    [lp("c: x + y <= 1"), { partition: true }, "min 2 3"],
    [lp("c: x + y = 1", "", negative), {}, "min -2 -3"],
    [lp("c: x + y = 1"), { sense: "max" }, "max 2 3"],
    [mps("E"), {}, "min 2 3"],
    [mps("E", "", "OBJSENSE MAX\n"), {}, "max 2 3"],
    [mps("E", "", "OBJSENSE MAX\n"), { sense: "min" }, "min 2 3"],
  ] as const)("of %j with %j is %s, without a warning", async (text, options, objective) => {
    expect([await objectiveIn(text, options), await warningsOf(text, options)]).toEqual([objective, ""]);
  });

  test("is doubted where GLPK may have dropped it", async () => {
    const text = mps("E", "", "* Format:     Free MPS\n");
    expect(await warningsOf(text)).toContain("the file states no sense");
    expect(await warningsOf(text, { sense: "min" })).toBe("");
  });
});

test("options that give limits meet the rows as they stand, even in a packing", async () => {
  const text = lp("c: 2 x + 3 y <= 2\n idle: x + y <= 2", "", "Maximize\n 2 x + 3 y");
  expect(bestOf(await modelIn(text))).toBe(2);
  expect(bestOf(await modelIn(text, { capacity: 4 }))).toBe(3);
  expect(bestOf(await modelIn(text, { capacity: 5 }))).toBe(5);
  expect(bestOf(await modelIn(text, { limits: await readLimits("element,max\nc,5\nidle,1\n") }))).toBe(3);
});

describe.each(["lp", "mps"] as const)("a model that is written as %s", (format) => {
  const rides: PlainModel = {
    sense: "max",
    sets: [
      { id: "ann", weight: 4, elements: ["van"], amounts: [1] },
      { id: "bob", weight: 5, elements: ["van"], amounts: [1] },
    ],
    elements: [{ id: "van", min: 0, max: 2 }],
    count: { min: 0, max: 1 },
  };

  test("is read back the same, however it was saved", async () => {
    const positive = fc.oneof(
      fc.constantFrom(1, 1, 2, 0.1, 0.3, 1 / 3, 1e-9, 1e6, 2 ** 53, 1e25),
      fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
    );
    const property = fc.asyncProperty(models(positive), fc.boolean(), async (model, isWindows) => {
      const text = textOf(model, format);
      const read = await readInstance(isWindows ? `\ufeff${text.replaceAll("\n", " \r\n")}` : text);
      expect([plainModel(read.instance), read.format]).toEqual([plainModel(createInstance(model)), format]);
      if (read.instance.constraints) expect(read.warnings).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("has the same solutions without its comments", async () => {
    const property = fc.asyncProperty(models(fc.constantFrom(1, 1, 2, 3, 0.5)), async (model) => {
      const bare = await modelIn(textOf(model, format).replace(/^[*\\].*\n/gm, ""));
      expect(new Set(solutionsOf(bare).keys())).toEqual(new Set(solutionsOf(model).keys()));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("keeps the signs of its weights under --sense", async () => {
    expect(await modelIn(textOf(rides, format), { sense: "min" })).toEqual({ ...rides, sense: "min" });
  });

  test("has an element in place of its count once that row is edited", async () => {
    const edited = textOf(rides, format)
      .replace("count: ann", "count: 2 ann")
      .replace(/(ann +count +)1/, (_, lead) => `${lead}2`);
    const { sets, count } = await modelIn(edited);
    expect([sets[0].elements, sets[0].amounts, count.max]).toEqual([["count", "van"], [2, 1], null]);
  });

  test("gets a warning for limits that solvers take for none", () => {
    const { warnings } = writeInstance(
      { ...rides, sense: "min", elements: [{ id: "van", max: 1e20 }] },
      { format },
    );
    expect(warnings).toEqual([expect.stringContaining("amounts or limits are 1e20 or more")]);
  });
});

test("a format that cannot hold limits refuses them, and names those that can", () => {
  const model = { sets: [{ elements: ["van"] }], each: { max: 2 } };
  const writable = listFormats().filter((format) => format.writable);
  const unable = writable.filter(({ name }) => !["json", "lp", "mps"].includes(name));
  expect(unable.length).toBeGreaterThan(0);
  for (const { name } of unable)
    expect(() => writeInstance(model, { format: name })).toThrow(
      /has capacities; write one of .*\.mps, \.lp$/,
    );
});
