// Each reduction, bound, cut and search for models with limits, alone against brute force.
import { createInstance } from "@setpack/core";
import { Budget, constraintsOf, Random } from "@setpack/core/internal";
import { describe, expect, it } from "vitest";
import { ProgramBound } from "../src/bounds/models/program-bound.js";
import { SignedDescent } from "../src/bounds/models/signed-descent.js";
import { resume } from "../src/budget/task.js";
import { ExactCover } from "../src/exact/models/exact-cover.js";
import { BestSolution } from "../src/exact/models/goal.js";
import { roundedCut } from "../src/exact/models/gomory-cuts.js";
import { prove } from "../src/exact/models/prove.js";
import { DualSimplex } from "../src/bounds/simplex/dual-simplex.js";
import { restore } from "../src/presolve/kernel.js";
import { asPacking } from "../src/presolve/models/as-packing.js";
import { integerProgram } from "../src/presolve/models/integer-program.js";
import { reduceProgram } from "../src/presolve/models/reduce.js";
import { PROGRAM_RULES } from "../src/presolve/models/rules.js";
import { sidePriced } from "../src/schedule/methods.js";
import { asGains } from "../src/schedule/model-run.js";
import { anySolution } from "../src/search/models/methods.js";
import { programGreedy } from "../src/search/models/greedy.js";
import { PROGRAM_SEARCHES } from "../src/schedule/policies/models/rounds.js";
import { ModelIncumbent } from "../src/store/model-incumbent.js";
import {
  assignmentModel,
  choicesOf,
  drawModel,
  keepsProgram,
  partitionModel,
  partitionOptimum,
  programOptimum,
  solutionsOf,
  weightIn,
} from "./support/model-oracle.js";

const finish = (task) => resume(task, new Budget()).value;

function programOf(model) {
  const instance = createInstance(model);
  return integerProgram(asGains({ ...instance, constraints: constraintsOf(instance) })).program;
}

function* programs(seed, count, kinds = ["unit", "unit", "small", "wide", "tenths"]) {
  const random = new Random(seed);
  for (let trial = 0; trial < count; trial++)
    yield programOf(drawModel(random, { mostSets: 10, amounts: kinds[trial % kinds.length] }).model);
}

function pricesOf(program) {
  const descent = new SignedDescent(program);
  while (!descent.converged) finish(descent.runStage(-Infinity));
  return descent;
}

describe.each([
  ["propagation", []],
  ...PROGRAM_RULES.map((rule, index) => [rule.name || `rule ${index}`, [rule]]),
  ["all rules", PROGRAM_RULES],
])("%s", (_, rules) => {
  it("keeps the optimum, and restores every solution of the kernel", () => {
    let paid = 0;
    for (const program of programs(1, 700)) {
      const kernel = finish(reduceProgram(program, undefined, rules));
      expect(kernel ? kernel.offset + programOptimum(kernel.system) : -Infinity).toBe(
        programOptimum(program),
      );
      for (const sets of kernel ? solutionsOf(kernel.system).slice(0, 20) : []) {
        const restored = restore(kernel, Int32Array.from(sets));
        expect(keepsProgram(program, restored)).toBe(true);
        expect(weightIn(program, restored)).toBe(kernel.offset + weightIn(kernel.system, sets));
      }
      const before = rules.length > 0 ? finish(reduceProgram(program, undefined, []))?.system : program;
      if (kernel && kernel.system.setElements.length < before.setElements.length) paid++;
    }
    expect(paid).toBeGreaterThan(3);
  });

  it("leaves a program with rounded amounts as it is", () => {
    const rounded = [...programs(2, 100, ["close"])].filter(({ exact }) => exact);
    expect(rounded.length).toBeGreaterThan(20);
    for (const program of rounded)
      expect(finish(reduceProgram(program, undefined, rules))?.system ?? program).toBe(program);
  });
});

it("turns only true packings into plain ones", () => {
  const pairs = [...programs(3, 3000, ["unit", "unit", "small"])].map((program) => [
    program,
    asPacking(program),
  ]);
  const turned = pairs.filter(([, kernel]) => kernel);
  expect(turned.filter(([{ lower }]) => lower.includes(1)).length).toBeGreaterThan(50);
  for (const [program, kernel] of turned) {
    const { elementCount, setElements } = kernel.system;
    const limits = { lower: Array(elementCount).fill(0), upper: Array(elementCount).fill(1) };
    const solutions = solutionsOf({ ...kernel.system, ...limits, amounts: setElements.map(() => 1) });
    const restored = solutions.map((sets) => restore(kernel, Int32Array.from(sets)));
    expect(restored.every((sets) => keepsProgram(program, sets))).toBe(true);
    expect(restored.map((sets) => weightIn(program, sets))).toEqual(
      solutions.map((sets) => kernel.offset + weightIn(kernel.system, sets)),
    );
    expect(Math.max(...restored.map((sets) => weightIn(program, sets)))).toBe(programOptimum(program));
  }
});

it("bounds the optimum at any prices, and fixes only what all optima agree on", () => {
  const random = new Random(4);
  let fixed = 0;
  for (const program of programs(4, 400)) {
    const optimum = programOptimum(program);
    const bound = new ProgramBound(program);
    bound.update(pricesOf(program).best.map((price) => price * (0.9 + 0.2 * random.fraction())));
    expect(bound.value).toBeGreaterThanOrEqual(optimum);
    for (const sets of solutionsOf(program).filter((each) => weightIn(program, each) === optimum)) {
      for (let set = 0; set < program.setCount; set++) {
        const decision = bound.decisionOn(set, optimum);
        if (decision !== 0 && ++fixed) expect(sets.includes(set)).toBe(decision === 1);
      }
    }
  }
  expect(fixed).toBeGreaterThan(300);
});

it("solves relaxations: the simplex method's shares keep the rows and weigh what its prices prove", () => {
  const random = new Random(5);
  // The last is so sparse that the solves follow the entries of their vectors.
  const pairs = Array.from({ length: 3000 }, (_, set) => ({
    weight: 1 + random.below(99),
    elements: [set >> 1, (set >> 1) + 1 + random.below(9)],
  }));
  const models = [
    assignmentModel(random, 150, 8),
    partitionModel(random, 150, 2000),
    { sets: pairs, each: { max: 2 } },
  ];
  const larger = models.map(programOf);
  const ends = { optimal: 0, infeasible: 0 };
  for (const program of [...programs(5, 500), ...larger].filter(({ lower, upper }) =>
    lower.every((least, row) => least <= upper[row]),
  )) {
    const simplex = new DualSimplex(program, false);
    simplex.load(new Uint8Array(program.setCount));
    const end = finish(simplex.solve());
    ends[end]++;
    const total = program.weights.reduce((sum, weight) => sum + Math.abs(weight), 1);
    if (end === "infeasible") simplex.followRay(-total);
    const bound = new ProgramBound(program).update(simplex.prices());
    if (end === "infeasible") {
      expect(bound).toBeLessThan(-total);
      continue;
    }
    const shares = new Float64Array(program.setCount);
    simplex.writeShares(shares);
    const loads = new Float64Array(program.elementCount);
    shares.forEach((share, set) => {
      expect(Math.abs(share - 1 / 2)).toBeLessThan(1 / 2 + 1e-6);
      for (let at = program.setOffsets[set]; at < program.setOffsets[set + 1]; at++)
        loads[program.setElements[at]] += share * program.amounts[at];
    });
    expect(
      loads.every((load, row) => load > program.lower[row] - 1e-4 && load < program.upper[row] + 1e-4),
    ).toBe(true);
    expect(
      Math.abs(bound - shares.reduce((sum, share, set) => sum + share * program.weights[set], 0)),
    ).toBeLessThan(1e-7 * total);
    if (larger.includes(program)) expect(Math.abs(pricesOf(program).bound / bound - 1)).toBeLessThan(0.01);
  }
  expect(Object.keys(ends)).toHaveLength(2);
  expect(ends.infeasible).toBeGreaterThan(10);
});

it("makes cuts that every solution keeps, from any sum of rows", () => {
  const random = new Random(6);
  let cutting = 0;
  for (const program of programs(6, 1000)) {
    const denominator = 2 + random.below(6);
    const terms = Array.from(program.lower, (_, row) => ({
      row,
      multiple: random.below(9) - 4,
      isUpper: random.below(2) === 0,
    }));
    const cut = roundedCut(
      program,
      terms,
      denominator,
      program.weights.map(() => random.fraction()),
    );
    if (!cut) continue;
    const keeps = (sets) =>
      cut.factors.reduce((sum, factor, at) => sum + factor * sets.includes(cut.sets[at]), 0) <= cut.limit;
    expect(solutionsOf(program).every(keeps)).toBe(true);
    if (![...choicesOf(program.setCount)].every(keeps)) cutting++;
  }
  expect(cutting).toBeGreaterThan(100);
});

it("enumerates exactly the programs in which each set has a row that takes one set, and finds their optima", () => {
  const random = new Random(9);
  const seen = { refused: 0, solved: 0, infeasible: 0, withOtherRows: 0 };
  for (const program of programs(9, 3000, ["unit", "unit", "small"])) {
    const best = new BestSolution(program);
    const prices = program.lower.map(() => 20 * random.fraction() - 10);
    const cover = ExactCover.of(program, prices, best);
    if (!cover) {
      seen.refused++;
      continue;
    }
    finish(cover.run());
    expect(best.sets ? weightIn(program, best.sets) : -Infinity).toBe(programOptimum(program));
    if (best.sets) expect(keepsProgram(program, best.sets)).toBe(true);
    seen[best.sets ? "solved" : "infeasible"]++;
    if (program.lower.some((least) => least !== 1)) seen.withOtherRows++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  for (let trial = 0; trial < 30; trial++) {
    const model = partitionModel(random, 18, 150);
    const program = programOf(model);
    const best = new BestSolution(program);
    finish(ExactCover.of(program, pricesOf(program).best, best).run());
    expect(best.sets.reduce((sum, set) => sum + model.sets[set].weight, 0)).toBe(partitionOptimum(model, 18));
  }
});

it("proves the optimum by branch and cut alone, however often it is interrupted", () => {
  for (const program of programs(7, 1000)) {
    const best = new BestSolution(program);
    const task = prove(program, best, { roots: 0 });
    while (!resume(task, new Budget({ work: 100 })).done);
    expect(best.sets ? weightIn(program, best.sets) : -Infinity).toBe(programOptimum(program));
    if (best.sets) expect(keepsProgram(program, best.sets)).toBe(true);
  }
});

it("prices the side rows of a packing with true bounds, and finishes at once on any other program", () => {
  const random = new Random(10);
  const seen = { refused: 0, tight: 0, optimal: 0 };
  for (let trial = 0; trial < 150; trial++) {
    const elements = [0, 1, 2, 3, 4];
    const isPartition = trial % 2 === 0;
    const alone = isPartition && trial % 10 ? elements.map((element) => [element]) : [];
    const shared = Array.from({ length: 6 }, () => [random.below(2), 2 + random.below(3)]);
    const program = programOf({
      sense: isPartition ? "min" : "max",
      each: { min: Number(isPartition) },
      count: { min: trial % 3, max: 2 + random.below(3) },
      elements: [{ id: "hours", min: random.below(4), max: 6 + random.below(12) }],
      sets: [...alone, ...shared].map((own) => ({
        weight: 1 + random.below(20),
        elements: [...own, "hours"],
        amounts: [...own.map(() => 1), 1 + random.below(5)],
      })),
    });
    const incumbent = new ModelIncumbent(program);
    const work = sidePriced.start({ incumbent, random });
    const slice = () => work({ effort: 1e5, budget: new Budget({ work: 1e8 }) });
    if ([slice(), slice(), slice(), slice()].some(({ finished }) => finished)) seen.refused++;
    const optimum = programOptimum(program);
    expect(incumbent.bound).toBeGreaterThanOrEqual(optimum);
    if (incumbent.feasible) expect(keepsProgram(program, incumbent.sets)).toBe(true);
    seen.tight += Number(incumbent.bound === optimum);
    seen.optimal += Number(incumbent.feasible && incumbent.weight === optimum);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  expect(sidePriced.suits(programOf(assignmentModel(random, 60, 6)))).toBe(false);
});

describe.each([programGreedy, ...PROGRAM_SEARCHES])("$name", (method) => {
  function run(program, start, effort) {
    const incumbent = new ModelIncumbent(program);
    if (start) incumbent.offer(Int32Array.from(start));
    const attempts = [];
    const { best, guide } = pricesOf(program);
    const work = method.start({
      incumbent,
      random: new Random(1),
      record: ({ sets }) => attempts.push(sets),
    });
    work({ effort, budget: new Budget({ work: 100 * effort }), prices: { best, guide } });
    return { incumbent, attempts };
  }

  it("is valid for every kind of program: it gives solutions, or attempts that break no upper limit", () => {
    let optimal = 0;
    for (const program of programs(8, 150, ["unit", "small", "wide", "tenths"])) {
      const [start] = solutionsOf(program);
      const { incumbent, attempts } = run(program, method.name.endsWith("neighbourhoods") && start, 1e5);
      if (incumbent.feasible) expect(keepsProgram(program, incumbent.sets)).toBe(true);
      for (const sets of attempts)
        expect(keepsProgram({ ...program, lower: program.lower.map(() => 0) }, sets)).toBe(true);
      if (start && incumbent.weight === programOptimum(program)) optimal++;
    }
    expect(optimal).toBeGreaterThan([programGreedy, anySolution].includes(method) ? 20 : 80);
  });
});
