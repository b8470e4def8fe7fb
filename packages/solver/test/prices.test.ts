import { Budget, Random, restrict } from "@setpack/core/internal";
import { plantedInstance, plotInstance, randomInstance } from "@setpack/generators";
import { expect, it } from "vitest";
import { CliqueDescent } from "../src/bounds/clique-descent.js";
import { DualBound } from "../src/bounds/dual-bound.js";
import { PriceDescent } from "../src/bounds/price-descent.js";
import { drawSystem, optimumByTable } from "./support/exact-oracle.js";

function price(system, weight) {
  const descent = new PriceDescent(system);
  while (!descent.converged) descent.advance(new Budget(), weight);
  return descent;
}

it("bounds the optimum, and rules out no set that it needs", () => {
  const random = new Random(1);
  let ruledOut = 0;
  for (let trial = 0; trial < 500; trial++) {
    const system = drawSystem(random, 2 + random.below(30), 10, 5);
    const optimum = optimumByTable(system);
    const prices = price(system, optimum);
    expect(prices.bound).toBeGreaterThanOrEqual(optimum);
    const dualBound = new DualBound(system);
    expect(dualBound.update(prices.best)).toBeCloseTo(prices.bound, 1);
    const core = dualBound.core(optimum);
    expect(optimumByTable(restrict(system, core).system)).toBe(optimum);
    ruledOut += system.setCount - core.length;
  }
  expect(ruledOut).toBeGreaterThan(1000);
});

it("fixes by reduced cost only what every packing that reaches the target agrees on, at any prices", () => {
  const random = new Random(2);
  const fixed = { out: 0, in: 0 };
  for (let trial = 0; trial < 300; trial++) {
    const system = drawSystem(random, 2 + random.below(10), 8, 3);
    const optimum = optimumByTable(system);
    const dualBound = new DualBound(system);
    dualBound.update(price(system, optimum).best.map((value) => value * (0.9 + 0.2 * random.fraction())));
    expect(dualBound.value).toBeGreaterThanOrEqual(optimum);
    for (let set = 0; set < system.setCount; set++) {
      const weighing = (weight) => optimumByTable({ ...system, weights: system.weights.with(set, weight) });
      const bestWith = weighing(system.weights[set] + optimum) - optimum;
      if (dualBound.excludes(set, optimum) && ++fixed.out) expect(bestWith).toBeLessThan(optimum);
      if (dualBound.requires(set, optimum) && ++fixed.in) expect(weighing(0)).toBeLessThan(optimum);
    }
  }
  expect(Math.min(fixed.out, fixed.in)).toBeGreaterThan(50);
});

it("resumes a stage that was interrupted, and ends where it would have", () => {
  const { instance } = plantedInstance({ sets: 1000, seed: 1 });
  const descent = new PriceDescent(instance);
  let interruptions = 0;
  while (!descent.converged) if (!descent.advance(new Budget({ work: 1000 }), 0)) interruptions++;
  expect(interruptions).toBeGreaterThan(20);
  expect(descent.best).toEqual(price(instance, 0).best);
});

it("goes on from the prices of another descent", () => {
  const instance = randomInstance({ sets: 1000, elements: 400, size: 4, seed: 1 });
  const [first, fresh] = [new PriceDescent(instance), new PriceDescent(instance)];
  for (let stage = 0; stage < 4; stage++) first.advance(new Budget(), 0);
  const second = new PriceDescent(instance, structuredClone(first.prices));
  for (const descent of [second, fresh]) descent.advance(new Budget(), 0);
  expect(second.bound).toBeLessThan(first.bound);
  expect(fresh.bound).toBeGreaterThan(first.bound);
});

it("comes within 0.2% of a tight relaxation", () => {
  const { instance, optimal } = plantedInstance({ sets: 3000, seed: 1 });
  const optimum = optimal.reduce((sum, id) => sum + instance.weights[id - 1], 0);
  expect(price(instance, 0.99 * optimum).bound / optimum).toBeLessThan(1.002);
});

function priceWithCliques(system, weight, work = Infinity) {
  const descent = new CliqueDescent(system, price(system, weight).guide);
  while (!descent.finished) descent.advance(new Budget({ work }), weight);
  return descent.bound;
}

it("stays above the optimum with violated cliques, and often gets below the relaxation", () => {
  const random = new Random(3);
  let lower = 0;
  for (let trial = 0; trial < 300; trial++) {
    const system = drawSystem(random, 5 + random.below(25), 12, 4);
    const optimum = optimumByTable(system);
    const bound = priceWithCliques(system, optimum);
    expect(bound).toBeGreaterThanOrEqual(optimum);
    if (bound < 0.99 * price(system, optimum).bound) lower++;
  }
  expect(lower).toBeGreaterThan(20);
});

it("finds the same cliques when it is interrupted", () => {
  const instance = plotInstance({ plots: 500, seed: 1 });
  const bound = priceWithCliques(instance, 0);
  expect(bound).toBeLessThan(0.995 * price(instance, 0).bound);
  expect(priceWithCliques(instance, 0, 500)).toBe(bound);
});
