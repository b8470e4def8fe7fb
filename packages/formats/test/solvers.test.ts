// Models go to the real programs, and come back from them.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toSets } from "@setpack/core";
import fc from "fast-check";
import loadHighs from "highs";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { readInstance, writeInstance, type ReadOptions } from "../src/index.js";
import { bestOf, models, plainModel, type PlainModel } from "./support/programs.js";
import { optimumOf } from "./support/reading.js";

type ModelFormat = "lp" | "mps";
type Sets = { id: string; weight: number; elements: string[] }[];

const folder = mkdtempSync(join(tmpdir(), "setpack-solvers-"));
const highs = await loadHighs();
const hasCbc = isInstalled("cbc", "-quit", "coinor-cbc");
const hasGlpk = isInstalled("glpsol", "--version", "glpk-utils");

function isInstalled(program: string, flag: string, debianPackage: string): boolean {
  if (!spawnSync(program, [flag]).error) return true;
  process.stderr.write(
    `Skipping the tests against ${program}, which is not on the PATH (Debian: ${debianPackage}).\n`,
  );
  return false;
}

function emptyFolder(): void {
  for (const name of readdirSync(folder)) rmSync(join(folder, name));
}

beforeEach(emptyFolder);
afterAll(() => rmSync(folder, { recursive: true }));

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8" });
}

const textOf = (sets: Sets | PlainModel, format: ModelFormat): string =>
  [...writeInstance(sets, { format }).chunks].join("");

function save(sets: Sets | PlainModel, format: ModelFormat): string {
  emptyFolder();
  writeFileSync(join(folder, `model.${format}`), textOf(sets, format));
  return `model.${format}`;
}

/** Like the two below, it gives NaN if the solver finds that there is no solution. */
function highsOptimum(sets: Sets | PlainModel, format: ModelFormat): number {
  const model = highs.createModel({ format, data: textOf(sets, format) });
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.infeasible
      ? NaN
      : model.getObjectiveValue();
  } finally {
    model.dispose();
  }
}

function cbcOptimum(sets: Sets | PlainModel, format: ModelFormat): number {
  const log = run("cbc", save(sets, format), "-solve", "-solution", "solution.txt");
  expect(log).not.toMatch(/invalid|illegal|bad image|no match/i);
  return Number(
    /^Optimal - objective value (\S+)/.exec(readFileSync(join(folder, "solution.txt"), "utf8"))?.[1],
  );
}

function glpkOptimum(
  sets: Sets | PlainModel,
  format: ModelFormat,
  flag = format === "lp" ? "--lp" : "--freemps",
): number {
  run("glpsol", flag, save(sets, format), "--output", "solution.txt");
  const report = readFileSync(join(folder, "solution.txt"), "utf8");
  return Number(/OPTIMAL\nObjective:.* = (\S+)/.exec(report)?.[1]);
}

async function optimumIn(stem: string, options?: ReadOptions): Promise<number> {
  // CBC may pack what it exports.
  const name = readdirSync(folder).find((file) => file.startsWith(stem)) ?? stem;
  return optimumOf(toSets((await readInstance(readFileSync(join(folder, name)), options)).instance));
}

const NAMES = [
  ...[
    "end",
    "e1",
    "inf",
    "nancy",
    "a b",
    "x1_",
    "3>4",
    "",
    "é",
    "obj",
    "RHS",
    "MARKER",
    "free",
    "st",
    "none",
  ],
  ...["ok", "1", "-", "FREE", "bounds", "minor", "a.b", "eight_ch", "nine_char", "twelve_chars"],
  ...["x".repeat(100), "y".repeat(200), "z".repeat(300)],
];
const instances = fc.uniqueArray(
  fc.record({
    id: fc.constantFrom(...NAMES),
    weight: fc.integer({ min: -8, max: 80 }).map((value) => value / 8),
    elements: fc.subarray(NAMES, { maxLength: 6 }),
  }),
  { selector: ({ id }) => id, minLength: 1, maxLength: 9 },
);
const BIDS: Sets = [
  { id: "ada", weight: 9, elements: ["mon", "tue"] },
  { id: "bo", weight: 5.5, elements: ["mon"] },
  { id: "cy", weight: 6, elements: ["tue", "wed"] },
  { id: "idle", weight: 0, elements: [] },
];
const CORNERS: Sets[] = [
  BIDS,
  [],
  [{ id: "alone", weight: 2, elements: [] }],
  [{ id: "zero", weight: 0, elements: ["a"] }],
  [1 / 3, 1e-7, 123456.78901234567].map((weight, at) => ({
    id: `bid${at}`,
    weight,
    elements: [`r${at >> 1}`],
  })),
];

describe.each(["lp", "mps"] as const)("the %s that is written has the same optimum", (format) => {
  const sign = format === "mps" ? -1 : 1;
  const check = (solve: typeof highsOptimum) => () => {
    const property = fc.property(instances, (sets) => {
      expect(sign * solve(sets, format)).toBeCloseTo(optimumOf(sets), 3);
    });
    fc.assert(property, { seed: 1, numRuns: 25, examples: CORNERS.map((sets) => [sets]) });
  };
  test("in HiGHS", check(highsOptimum));
  test.skipIf(!hasCbc)("in CBC", check(cbcOptimum));
  test.skipIf(!hasGlpk)("in GLPK", check(glpkOptimum));

  test.each(CORNERS.map((sets) => [sets]))("when it is read back: %#", async (sets) => {
    const { instance, warnings } = await readInstance(textOf(sets, format));
    expect([toSets(instance), warnings]).toEqual([sets, []]);
  });
});

describe.each(["lp", "mps"] as const)("a model with limits in %s has the same optimum", (format) => {
  const ranged: PlainModel = {
    sense: "min",
    sets: [1, 2, 3].map((size) => ({
      id: `s${size}`,
      weight: size,
      elements: ["load"],
      amounts: [size / 4],
    })),
    // No width of a range gives this lower bound back.
    elements: [{ id: "load", min: 2 / 3, max: 1e6 }],
    count: { min: 2, max: 3 },
  };
  const check = (solve: typeof highsOptimum) => () => {
    const outcomes = new Set<boolean>();
    const property = fc.property(models(fc.constantFrom(1, 1, 1, 2, 3, 0.5)), (model) => {
      // HiGHS calls a model without columns empty, whatever its rows ask.
      fc.pre(solve !== highsOptimum || model.sets.length > 0 || model.count.min === 0);
      const best = bestOf(model);
      const found = (format === "mps" && model.sense === "max" ? -1 : 1) * solve(model, format);
      outcomes.add(best === null);
      if (best === null) expect(found).toBeNaN();
      else expect(found).toBeCloseTo(best, 3);
    });
    const bare: PlainModel = { ...ranged, sets: [], elements: [], count: { min: 0, max: null } };
    const rowless = { ...bare, sets: [{ id: "alone", weight: -2, elements: [], amounts: [] }] };
    fc.assert(property, { seed: 1, numRuns: 60, examples: [[ranged], [bare], [rowless]] });
    expect(outcomes.size).toBe(2);
  };
  test("in HiGHS", check(highsOptimum));
  test.skipIf(!hasCbc)("in CBC", check(cbcOptimum));
  test.skipIf(!hasGlpk)("in GLPK", check(glpkOptimum));
});

test("the sign of an MPS file's optimum is pointed out", () => {
  expect(writeInstance(BIDS, { format: "mps" }).warnings).toEqual([expect.stringContaining("negated")]);
});

test.skipIf(!hasGlpk)("with short names and weights, the MPS is also of the fixed kind", () => {
  expect(glpkOptimum(BIDS, "mps", "--mps")).toBe(-11.5);
});

test.skipIf(!hasGlpk).each([
  ["--wlp", {}],
  ["--wmps", { sense: "max" }],
  ["--wfreemps", { sense: "max" }],
] as const)("reads what glpsol %s writes", async (flag, options) => {
  const model = `var x{1..5} binary;
    maximize worth: 9 * x[1] + 5.5 * x[2] + 6 * x[3] + 0 * x[4] + x[5];
    s.t. once{day in {"New Year"}}: x[1] + x[2] <= 1;
    s.t. ranged: 0 <= x[1] + x[3] + x[5] <= 1;
    s.t. idle: 0 * x[4] <= 1;
    end;\n`;
  writeFileSync(join(folder, "model.mod"), model);
  run("glpsol", "--check", "--math", "model.mod", flag, "exported");
  expect(await optimumIn("exported", options)).toBe(11.5);
});

test.skipIf(!hasGlpk)("reads the MPS of glpsol where a column is empty", async () => {
  run("glpsol", "--check", "--lp", save(BIDS, "lp"), "--wfreemps", "exported");
  expect(readFileSync(join(folder, "exported"), "utf8")).toContain("$ empty column");
  expect(await optimumIn("exported", { sense: "max" })).toBe(11.5);
});

test.skipIf(!hasCbc).each(["lp", "mps"])("reads the %s that cbc exports", async (format) => {
  run("cbc", save(BIDS, "mps"), "-presolve", "off", "-export", `exported.${format}`);
  expect(await optimumIn("exported")).toBe(11.5);
});

describe("a model with an equation, a range and a fixed column", () => {
  const model = `var x{1..5} binary;
    var y integer, >= 1, <= 1;
    minimize cost: 9 * x[1] + 5.5 * x[2] + 6 * x[3] - x[4] + x[5] + 7 * y;
    s.t. once: x[1] + x[2] = 1;
    s.t. load: 4 <= 3 * x[1] + 2 * x[3] + x[5] + y <= 5;
    s.t. crew: x[4] + x[5] + y <= 2;
    end;\n`;
  const bestIn = async (name: string): Promise<number | null> => {
    const file = readdirSync(folder).find((other) => other.startsWith(name)) ?? name;
    return bestOf(plainModel((await readInstance(readFileSync(join(folder, file)))).instance));
  };
  const translate = (flag: string, name: string): void => {
    writeFileSync(join(folder, "model.mod"), model);
    run("glpsol", "--check", "--math", "model.mod", flag, name);
  };

  test.skipIf(!hasGlpk).each(["--wlp", "--wmps", "--wfreemps"])("is read from glpsol %s", async (flag) => {
    translate(flag, "exported");
    expect(await bestIn("exported")).toBe(15);
  });

  test.skipIf(!hasGlpk || !hasCbc).each(["lp", "mps"])("is read from the %s of cbc", async (format) => {
    translate("--wmps", "first.mps");
    run("cbc", "first.mps", "-presolve", "off", "-export", `exported.${format}`);
    expect(await bestIn("exported")).toBe(15);
  });
});
