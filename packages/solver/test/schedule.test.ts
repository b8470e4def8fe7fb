import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@setpack/core/internal";
import { describe, expect, test } from "vitest";
import { overrideTuning } from "../src/internal.js";
import { METHODS, policiesOf } from "../src/schedule/methods.js";
import { LongRounds } from "../src/schedule/policies/long-rounds.js";
import { runToEnd } from "../src/schedule/run-here.js";
import { SolverRun } from "../src/schedule/run.js";
import { reasonToStop } from "../src/schedule/stop-rule.js";
import { intervals, mixture, planted, smallTangle, tangle } from "./support/components.js";

function runFor(instance, work) {
  const run = new SolverRun(instance, { work, onWarning: expect.fail }, { cores: 1, policies: policiesOf });
  const stop = runToEnd(run.scheduler, METHODS, { seed: 1, clawNumber: Infinity });
  return { stop, steps: run.scheduler.budget.steps };
}

describe("twice the budget that a proof took is enough", () => {
  test.each([
    ["a special case", (random) => intervals(random, 8000, 10_000, 12)],
    ["reductions", (random) => tangle(random, 8000, 24_000, 3)],
    ["a matching", (random) => tangle(random, 8000, 3000, 2)],
    ["prices", (random) => planted(random, 8000, 800, 4)],
    ["a clique search", (random) => tangle(random, 300, 300, 14)],
    ["a price search", (random) => tangle(random, 300, 150, 3)],
    ["a small core", (random) => smallTangle(random, 1500, 18, 6)],
  ])("by %s", (_, draw) => {
    for (const seed of [1, 2, 3]) {
      const random = new Random(seed);
      const { instance } = mixture(random, [draw(random)]);
      const long = runFor(instance, 1e11);
      expect([long.stop, runFor(instance, 2 * long.steps).stop]).toEqual(["optimal", "optimal"]);
    }
  });
});

describe("long rounds", () => {
  const contenders = { best: { name: "best" }, favorite: { name: "favorite" } };

  test.each([
    [{ favorite: 10, best: 9 }, "favorite"],
    [{ favorite: 9, best: 10 }, "best"],
  ])("that reach %o go on with the %s after the second has been repeated", (reach, winner) => {
    const rounds = new LongRounds(1);
    const seen = [1, 2, 3, 4].map((turn) => {
      const { method, effort } = rounds.plan(contenders, 1000 * turn, 1e9);
      rounds.review(effort, 1000 * turn, {
        weight: reach[method.name],
        won: false,
        byFavorite: method.name === "favorite",
      });
      return `${method.name} ${effort}`;
    });
    expect(seen).toEqual(["favorite 1", "favorite 3", "best 3", `${winner} 9`]);
  });
});

describe("the stop rule", () => {
  const running = {
    satisfied: null,
    cancelled: false,
    exhausted: null,
    nearlyExhausted: null,
    awaitsFirstAnswer: false,
    awaitsClosing: false,
    awaitsLastSlice: () => false,
    hasStalled: () => false,
    hasWork: () => true,
  };

  test.each([
    [{}, null],
    [{ cancelled: true, awaitsFirstAnswer: true }, "cancelled"],
    [{ cancelled: true, satisfied: "gap" }, "gap"],
    [{ exhausted: "time", awaitsFirstAnswer: true }, null],
    [{ exhausted: "time", awaitsLastSlice: () => true }, null],
    [{ exhausted: "work", awaitsClosing: true }, "work"],
    [{ satisfied: "optimal", awaitsClosing: true }, null],
    [{ satisfied: "optimal", awaitsClosing: true, exhausted: "time" }, "optimal"],
    [{ hasStalled: () => true }, "stalled"],
    [{ hasWork: () => false }, "stalled"],
    [{ hasWork: () => false, nearlyExhausted: "time" }, "time"],
    [{ nearlyExhausted: "time" }, null],
  ])("turns %o into %s", (state, reason) => expect(reasonToStop({ ...running, ...state })).toBe(reason));
});

test("a tuned number that does not exist, or has another type, cannot be overridden", () => {
  expect(() => overrideTuning({ tabu: { pushDraw: 4 } })).toThrow("tuning.tabu has no pushDraw");
  expect(() => overrideTuning({ tabu: { styles: 4 } })).toThrow("tuning.tabu.styles must be like");
});

test("no folder imports one that imports it, even by way of others", () => {
  const source = fileURLToPath(new URL("../src", import.meta.url));
  const imports = new Map();
  for (const file of readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const targets = readFileSync(join(source, file), "utf8").matchAll(/from "(\.[^"]*)"/g);
    const folders = Array.from(targets, ([, target]) => dirname(join(dirname(file), target)));
    imports.set(dirname(file), [
      ...(imports.get(dirname(file)) ?? []),
      ...folders.filter((to) => to !== dirname(file)),
    ]);
  }
  expect(imports.get("schedule")).toContain("store");
  // Without a cycle, there is always a folder that imports none of those left.
  for (let before = Infinity; imports.size < before;) {
    before = imports.size;
    for (const [folder, targets] of imports)
      if (!targets.some((target) => imports.has(target))) imports.delete(folder);
  }
  expect([...imports.keys()]).toEqual([]);
});
