import { createInstance, verify, verifyCertificate } from "@setpack/core";
import { Random } from "@setpack/core/internal";
import { describe, expect, it } from "vitest";
import { solve, solveAsync } from "../src/index.js";
import {
  assignmentModel,
  choicesOf,
  drawModel,
  faultsOf,
  optimumOf,
  partitionModel,
  partitionOptimum,
} from "./support/model-oracle.js";

const strict = (options) => ({ ...options, onWarning: (text) => expect.unreachable(text) });
const slack = (optimum) => 1e-9 * (1 + Math.abs(optimum));

/** Holds a result to what brute force has found, however early it ended. */
function expectTrue(drawn, result, optimum) {
  const sign = drawn.model.sense === "max" ? 1 : -1;
  if (result.stop === "infeasible") expect(optimum).toBeNull();
  if (optimum !== null) expect(sign * (result.bound - optimum)).toBeGreaterThanOrEqual(-slack(optimum) / 1e3);
  if (result.feasible) {
    expect(faultsOf(drawn, result.selected).isSolution).toBe(true);
    const isExact =
      Math.abs(optimum) < 2 ** 53 && drawn.model.sets.every(({ weight }) => Number.isInteger(weight));
    if (result.optimal)
      expect(Math.abs(result.weight - optimum)).toBeLessThanOrEqual(isExact ? 0 : slack(optimum));
    return;
  }
  expect(result).toMatchObject({ selected: [], weight: null, gap: null, optimal: false });
  const { short, isOver } = faultsOf(drawn, result.closest.selected);
  expect([isOver, result.closest.unmet.toSorted()]).toEqual([false, short.toSorted()]);
}

describe.each(["unit", "small", "wide", "tenths", "tiny", "huge", "close", "computed"])(
  "with %s amounts",
  (amounts) => {
    it("proves the optimum, or that there is no solution", () => {
      const random = new Random(amounts.length + amounts.charCodeAt(1));
      let infeasible = 0;
      for (let trial = 0; trial < 500; trial++) {
        const drawn = drawModel(random, { amounts });
        const optimum = optimumOf(drawn);
        const result = solve(drawn.model, strict({ work: 1e8, seed: trial }));
        expectTrue(drawn, result, optimum);
        expect(result.stop, JSON.stringify(drawn.model)).toBe(optimum === null ? "infeasible" : "optimal");
        if (optimum === null) infeasible++;
      }
      expect(infeasible).toBeGreaterThan(20);
      expect(infeasible).toBeLessThan(300);
    });
  },
);

it("claims only what it has proved when it is cut short, and so does its certificate", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 600; trial++) {
    const drawn = drawModel(random);
    const optimum = optimumOf(drawn);
    const result = solve(
      drawn.model,
      strict({ work: trial % 3 ? random.below(3e4) : 1e7, certificate: true }),
    );
    expectTrue(drawn, result, optimum);
    const bound = verifyCertificate(drawn.model, JSON.parse(JSON.stringify(result.certificate)));
    const sign = drawn.model.sense === "max" ? 1 : -1;
    if (optimum !== null) expect(sign * (bound - optimum)).toBeGreaterThanOrEqual(-slack(optimum) / 1e3);
  }
});

it("proves partitions that need a tree", () => {
  const random = new Random(2);
  for (let trial = 0; trial < 40; trial++) {
    const model = partitionModel(random, 18, 150);
    const result = solve(model, strict({ work: 1e9 }));
    expect(result).toMatchObject({ weight: partitionOptimum(model, 18), optimal: true, ratio: null });
  }
});

it("serves as many elements as can be served where there is no partition", () => {
  const random = new Random(3);
  let tried = 0;
  while (tried < 60) {
    const drawn = drawModel(random, { amounts: "unit" });
    for (const element of drawn.limits.keys()) drawn.limits.set(element, { min: 1n, max: 1n });
    drawn.model = { sets: drawn.model.sets, each: { min: 1 }, count: { min: 0, max: null } };
    const attempts = [...choicesOf(drawn.uses.length)]
      .map((sets) => faultsOf(drawn, sets))
      .filter(({ isOver }) => !isOver);
    const fewest = Math.min(...attempts.map(({ short }) => short.length));
    if (fewest === 0) continue;
    tried++;
    expect(solve(drawn.model, strict({})).closest.unmet).toHaveLength(fewest);
  }
});

it("solves a large partition with fallbacks as a packing", () => {
  const riders = [...Array(2000).keys()];
  const alone = riders.map((rider) => ({ weight: 10, elements: [rider] }));
  const shared = riders.map((rider) => ({ weight: 15, elements: [rider, (rider + 1) % riders.length] }));
  const result = solve(
    { sense: "min", each: { min: 1 }, sets: [...alone, ...shared] },
    strict({ stats: true, work: 1e9 }),
  );
  expect(result).toMatchObject({ weight: 15_000, optimal: true });
  expect(result.stats.map(({ method }) => method)).not.toContain("simplex-tree");
});

it("reports progress, the gap and a certificate in costs", () => {
  const model = assignmentModel(new Random(4), 60, 6);
  const history = [];
  const result = solve(
    model,
    strict({ work: 1e8, gap: 0.02, certificate: true, onProgress: (now) => history.push(now) }),
  );
  expect(result.gap).toBe((result.weight - result.bound) / result.weight);
  expect(result.gap).toBeLessThanOrEqual(0.02);
  expect(history.at(-1)).toMatchObject({ weight: result.weight, bound: result.bound });
  expect(history.map(({ weight }) => weight)).toEqual(
    history.map(({ weight }) => weight).sort((a, b) => b - a),
  );
  expect(result.certificate.version).toBe(2);
  const proved = verifyCertificate(model, result.certificate);
  expect(proved).toBeLessThanOrEqual(result.weight);
  expect(proved).toBeGreaterThan(0.97 * result.weight);
});

it("starts from a solution, refuses anything else, and repeats itself under a limit on work", () => {
  const model = assignmentModel(new Random(5), 60, 6);
  const first = solve(model, { work: 2e7 });
  expect(solve(model, { work: 2e7 }).selected).toEqual(first.selected);
  expect(solve(model, { work: 0, start: first.selected }).weight).toBeLessThanOrEqual(first.weight);
  expect(() => solve(model, { start: first.selected.slice(1) })).toThrow(
    /the start is not a solution: .*"job 0"/,
  );
});

it("solves rows whose amounts miss simple fractions in their last digits", () => {
  const bins = [...Array(40).keys()];
  const sets = bins.flatMap((bin) =>
    [0.1 * 3, 0.1, 0.1].map((amount, at) => ({ weight: 3 - at, elements: [bin], amounts: [amount] })),
  );
  expect(solve({ each: { max: 0.5 }, sets }, strict({ work: 1e8 }))).toMatchObject({
    weight: 200,
    optimal: true,
  });
  const thirds = bins.flatMap((bin) =>
    [1, 2, 3, 4, 5].map((weight) => ({ weight, elements: [bin], amounts: [1 / 3] })),
  );
  const cover = solve({ sense: "min", each: { min: 1, max: null }, sets: thirds }, strict({ work: 1e8 }));
  expect(cover).toMatchObject({ weight: 400, optimal: true });
});

it.each([
  [[Math.SQRT2, 1e9], Math.SQRT2],
  [[900, 5, 1e20], 5],
  [[4e15, 3e15, 2e15, 1e15], 1e15],
  [[7, 3, 1e16], 3],
  [[1e18, 1e40, 7.5, 7.25], 7.25],
])("proves the least of the costs %j beside huge penalties", (costs, least) => {
  const sets = costs.map((weight) => ({ weight, elements: ["ann"] }));
  expect(solve({ sense: "min", each: { min: 1 }, sets }, strict({}))).toMatchObject({
    weight: least,
    optimal: true,
  });
});

it("treats a model of sets alone as the plain packing", () => {
  const sets = [
    { weight: 9, elements: ["a", "b"] },
    { weight: 5, elements: ["a"] },
  ];
  expect(
    createInstance({ sets, sense: "max", each: { max: 1 }, elements: ["a", "zz"] }).constraints,
  ).toBeUndefined();
  const result = solve({ sets }, { certificate: true });
  expect(result).toMatchObject({ feasible: true, weight: 9, ratio: 1, certificate: { version: 1 } });
});

it("gives what it has to a run that is cancelled at once", () => {
  const sets = [{ weight: 9, elements: ["a"] }];
  const signal = { aborted: true };
  expect(solve({ sets, each: { max: 2 } }, { signal })).toMatchObject({ feasible: true, stop: "cancelled" });
  expect(solve({ sets, each: { min: 1 } }, { signal })).toMatchObject({
    feasible: false,
    stop: "cancelled",
    bound: 9,
  });
});

describe.each([1, 2])("in %i worker threads", (threads) => {
  it("solves a model that is too large for the calling thread", async () => {
    const model = assignmentModel(new Random(6), 1200, 10);
    const result = await solveAsync(model, strict({ threads, gap: 0.01, timeLimit: 60, certificate: true }));
    expect(result).toMatchObject({ feasible: true, highs: false });
    expect(result.threads).toBeGreaterThan(0);
    expect(result.gap).toBeLessThanOrEqual(0.01);
    expect(verify(model, result.selected)).toMatchObject({ valid: true, weight: result.weight });
    expect(verifyCertificate(model, result.certificate)).toBeLessThanOrEqual(result.weight);
  });

  it("proves that one has no solution, and names what is left", async () => {
    const model = { ...assignmentModel(new Random(7), 1200, 10), count: { max: 1199 } };
    const result = await solveAsync(model, strict({ threads, timeLimit: 60 }));
    expect(result).toMatchObject({ feasible: false, stop: "infeasible", bound: null });
    expect(result.closest.unmet).toHaveLength(1);
  });
});
