import { describe, expect, test } from "vitest";
import { WrongAnswer } from "../src/check.js";
import { checkRun, weighSolution } from "../src/models/check.js";
import { outcomeBy } from "../src/models/outcome.js";
import { ProgramBuilder } from "../src/models/program.js";

/** Rows are `[min, max]`, and columns `[weight, { row: amount }]`. */
function programOf(rows, columns) {
  const builder = new ProgramBuilder();
  for (const [min, max] of rows) builder.addRow(min, max);
  for (const [weight, entries] of columns) {
    builder.addColumn(weight);
    for (const [row, amount] of Object.entries(entries)) builder.addEntry(Number(row), amount);
  }
  return builder.finish();
}

// Its solutions are [0, 1] at 7 and [2] at 9.
const partition = programOf(
  [
    [1, 1],
    [1, 1],
  ],
  [
    [3, { 0: 1 }],
    [4, { 1: 1 }],
    [9, { 0: 1, 1: 1 }],
  ],
);
const subject = { instance: partition, best: 7, proved: true };
const cheap = { seconds: 0.5, sets: [0, 1], weight: 7 };
const dear = { seconds: 0.1, sets: [2], weight: 9 };

describe("a solution", () => {
  test.each([
    [[0], "element 1 is 0, below its min 1"],
    [[0, 2], "element 0 is 2, above its max 1"],
    [[0, 0, 1], "set 0 is chosen twice"],
    [[3], "no set 3"],
    [[-1], "no set -1"],
    [[0.5], "no set 0.5"],
  ])("%j is rejected: %s", (sets, message) => {
    expect(() => weighSolution(partition, sets)).toThrow(WrongAnswer);
    expect(() => weighSolution(partition, sets)).toThrow(message);
  });

  test("is summed as decimals, with no tolerance", () => {
    const columns = [0.1, 0.2, 1e-30].map((amount) => [-amount, { 0: amount }]);
    const fractions = programOf([[0.3, 0.3]], columns);
    expect(weighSolution(fractions, [0, 1])).toBe(-0.3);
    expect(() => weighSolution(fractions, [0, 1, 2])).toThrow("above its max");
  });

  test("may fill a huge limit, and not pass it by one", () => {
    const columns = [1e21, 1].map((amount) => [1, { 0: amount }]);
    expect(weighSolution(programOf([[0, 1e21]], columns), [0])).toBe(1);
    expect(() => weighSolution(programOf([[0, 1e21]], columns), [0, 1])).toThrow("above its max");
    expect(weighSolution(programOf([[1, Infinity]], columns), [0, 1])).toBe(2);
  });
});

describe("claims", () => {
  test("that are true pass, with the bench's own weight", () => {
    const claims = [dear, { ...cheap, weight: 7.000001, bound: 7.000001, optimal: true }];
    expect(checkRun(claims, subject, 1e-6).map(({ weight }) => weight)).toEqual([9, 7]);
  });

  test.each([
    [{ ...cheap, weight: 6.9 }, "it claims 6.9 for a solution of 7"],
    [{ sets: [0, 1] }, "it claims undefined"],
    [{ ...dear, optimal: true }, "9 is not optimal: 7 is known"],
    [{ ...dear, bound: 7.5 }, "a known solution of 7 beats the bound 7.5"],
    [{ bound: 8 }, "beats the bound 8"],
    [{ weight: 6 }, "6 beats the proved optimum 7"],
    [{ weight: 7, optimal: true }, "gives no solution"],
    [{ infeasible: true }, "no solution, but 7 is known"],
  ])("%j are rejected", (claim, message) => {
    expect(() => checkRun([claim], subject, 1e-6)).toThrow(message);
  });

  test("without a reference are held against the run's own solutions", () => {
    const unknown = { instance: partition };
    expect(checkRun([{ ...dear, optimal: true }], unknown, 0)).toHaveLength(1);
    expect(() => checkRun([{ bound: 8 }, cheap], unknown, 0)).toThrow("beats the bound 8");
    expect(() => checkRun([cheap, { ...dear, optimal: true }], unknown, 0)).toThrow("not optimal");
    expect(() => checkRun([dear, { infeasible: true }], unknown, 0)).toThrow("9 is known");
  });

  test("of infeasibility are false where choosing nothing will do", () => {
    const check = (min) => checkRun([{ infeasible: true }], { instance: programOf([[min, 5]], []) }, 0);
    expect(check(1)).toHaveLength(1);
    expect(() => check(0)).toThrow(WrongAnswer);
  });

  test("turn round with the sense", () => {
    const values = { instance: { ...partition, sense: "max" }, best: 9, proved: true };
    expect(checkRun([{ ...cheap, bound: 10 }], values, 0)).toHaveLength(1);
    expect(() => checkRun([{ ...cheap, bound: 8 }], values, 0)).toThrow("beats the bound 8");
    expect(() => checkRun([{ ...cheap, optimal: true }], values, 0)).toThrow("not optimal");
  });

  test("of an optimum may not miss a large whole reference by one", () => {
    const large = { instance: programOf([[1, 1]], [[5_000_001, { 0: 1 }]]), best: 5_000_000 };
    const claim = { sets: [0], weight: 5_000_001, optimal: true };
    expect(() => checkRun([claim], large, 1e-6)).toThrow("not optimal");
  });
});

describe("the outcome by a limit", () => {
  const proof = { ...cheap, bound: 7, optimal: true };

  test("has what came within 5% and 50 ms of it", () => {
    const at = (seconds) => outcomeBy(1, [dear, { ...proof, seconds }], subject, 0);
    expect(at(1.09)).toMatchObject({ stop: "optimal", seconds: 1.09, weight: 7, optimal: true });
    expect(at(1.11)).toMatchObject({ stop: "time", weight: 9, optimal: false, bound: undefined });
    expect(outcomeBy(0.01, [dear], subject, 0)).toMatchObject({ stop: "time", feasible: false });
  });

  test("marks a logged weight, unless a late solution confirms it", () => {
    const late = { ...proof, seconds: 2 };
    const after = (weight) => outcomeBy(1, [{ seconds: 0.2, weight }, late], subject, 1e-6);
    expect(after(7.0000001)).toMatchObject({ weight: 7, unchecked: undefined, optimal: false });
    expect(after(9)).toMatchObject({ weight: 9, unchecked: true });
  });

  test("is wrong if a late answer is", () => {
    expect(() => outcomeBy(1, [dear, { seconds: 2, sets: [0], weight: 3 }], subject, 0)).toThrow(WrongAnswer);
  });
});
