import { expect, test } from "vitest";
import { cbcClaims } from "../src/peers/cbc-log.js";

/** The lines come a second apart, from 1. */
function logOf(...lines) {
  return lines.map((text, index) => ({ seconds: index + 1, text }));
}

test("incumbents and bounds are read from a log that was cut off", () => {
  const log = logOf(
    "Continuous objective value is 6345.41 - 0.00 seconds",
    "Cbc0038I Pass   1: suminf.    1.49342 (4) obj. 6448.61 iterations 44",
    "Cbc0010I After 0 nodes, 1 on tree, 1e+50 best solution, best possible 6347.3841 (0.15 seconds)",
    "Cbc0038I Solution found of 6587",
    "Cbc0038I Mini branch and bound improved solution from 1.79769e+308 to 6484 (0.01 seconds)",
    "Cbc0012I Integer solution of 6429.5 found by rounding after 863 iterations and 105 nodes (0.33 seconds)",
    "Cbc0004I Integer solution of -12 found after 900 iterations and 110 nodes (0.40 seconds)",
    "Cbc0005I Partial search - best objective -12 (best possible -20.5), took 13 iterations and 19 nodes (1.00 seconds)",
    "Cbc0010I After 200 nodes, 1 on tree, -12 best solution, best possible -11 (1.15 seconds)",
  );
  expect(cbcClaims(log, undefined, 10)).toEqual([
    { seconds: 3, bound: 6347.3841 },
    { seconds: 4, weight: 6587 },
    { seconds: 5, weight: 6484 },
    { seconds: 6, weight: 6429.5 },
    { seconds: 7, weight: -12 },
    { seconds: 8, bound: -20.5 },
    { seconds: 9, bound: -12 },
  ]);
});

test.each([1447384, 1215.8035, -1447386])("the pump's six digits never flatter a cost of %d", (cost) => {
  const [{ weight }] = cbcClaims(logOf(`Cbc0038I Solution found of ${cost.toPrecision(6)}`), undefined, 10);
  expect(weight).toBeGreaterThanOrEqual(cost);
  expect(weight - cost).toBeLessThan(1e-5 * Math.abs(cost));
});

test("the answer is timed by the verdict, and a logged solution that it lacks is dropped", () => {
  const log = logOf("Cbc0038I Solution found of 5", "Result - Optimal solution found", "Total time");
  const solution = "Optimal - objective value 7.00\n   0 a  1  3\n   1 b  1e-09  0\n**  4 e  0.9999999  4\n";
  expect(cbcClaims(log, solution, 10)).toEqual([
    { seconds: 2, weight: 7, sets: [0, 4], optimal: true, bound: 7 },
  ]);
});

test("a stop on time proves nothing, and a fractional point is no solution", () => {
  const answer = (status) => cbcClaims(logOf("Total"), `${status} - objective value 3.0\n 0 a 1 3\n`, 10);
  expect(answer("Stopped on time")).toEqual([{ seconds: 1, weight: 3, sets: [0], optimal: false }]);
  expect(answer("Stopped on time (no integer solution - continuous used)")).toEqual([{ seconds: 1 }]);
  expect(() => answer("Unbounded")).toThrow('CBC ended with "Unbounded"');
});

test.each(["Infeasible", "Integer infeasible"])("%s is a claim only before the limit", (status) => {
  const log = logOf("Pre-processing says infeasible or unbounded");
  const solution = `${status} - objective value 1.5\n 0 x 0.5 0\n`;
  expect([10, 1].map((limit) => cbcClaims(log, solution, limit)[0].infeasible)).toEqual([true, false]);
});
