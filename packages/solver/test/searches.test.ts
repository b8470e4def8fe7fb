import { Budget, Packing, Random, restrict, totalWeight } from "@setpack/core/internal";
import { bookingInstance, randomInstance } from "@setpack/generators";
import { conflictGraph } from "@setpack/graph";
import { describe, expect, it } from "vitest";
import { setComponents } from "../src/presolve/components.js";
import { ConflictWeighting } from "../src/search/conflict-weighting.js";
import { fillGreedily } from "../src/search/greedy.js";
import { BUILDERS, quickStart, REFINERS } from "../src/search/methods.js";
import { onShortlist } from "../src/search/shortlist.js";
import { PriceDescent } from "../src/bounds/price-descent.js";
import { SearchContext } from "../src/search/search-context.js";
import { recombine } from "../src/search/recombine.js";
import { createScoreBoard, PlainBoard } from "../src/search/score-board.js";
import { beliefPropagation } from "../src/search/belief.js";
import { ejectionChains } from "../src/search/ejection-chains.js";
import { builder } from "../src/search/rounds.js";
import { BELIEF, CHAINS, GREEDY_FILL } from "../src/search/tuning.js";
import { Incumbent } from "../src/store/incumbent.js";
import { drawSystem, optimumByRecursion, packingWeight } from "./support/exact-oracle.js";

function contextOf(system, random) {
  const descent = new PriceDescent(system);
  while (!descent.converged) descent.advance(new Budget(), 0);
  return new SearchContext(system, descent.guide, random);
}

/** The packing after one slice of a method, from greedy's. */
function afterSlice(method, system, random, work) {
  const incumbent = new Incumbent(system);
  incumbent.offer(fillGreedily(system));
  const { prices } = contextOf(system, random);
  const slice = {
    effort: work,
    budget: new Budget({ work: 3 * work }),
    prices: { best: prices, guide: prices },
    rival: null,
  };
  const { weight } = method.start({ incumbent, random })(slice);
  return { sets: incumbent.sets, reached: weight ?? incumbent.weight };
}

function randomPacking(system, random) {
  const order = [...system.weights.keys()];
  random.shuffle(order);
  const packing = new Packing(system);
  for (const set of order) if (packing.fits(set)) packing.add(set);
  return packing.sets();
}

const methods = [
  ...BUILDERS,
  quickStart,
  ...REFINERS,
  builder("shortlist", onShortlist(beliefPropagation(BELIEF.styles.usual), 5)),
];

describe.each(methods)("$name", (method) => {
  it("beats greedy on a random instance", () => {
    const system = randomInstance({ sets: 2500, elements: 1500, size: 3, seed: 1 });
    const start = fillGreedily(system);
    const { sets, reached } = afterSlice(method, system, new Random(1), 1e7);
    // A builder's own weight, since recombining with the start would hide a poor one.
    expect(reached).toBeGreaterThan(1.04 * totalWeight(system, start));
    expect(packingWeight(system, sets)).toBeGreaterThanOrEqual(reached);
  });

  it("returns a packing without weightless sets, whatever the budget", () => {
    const random = new Random(2);
    for (let trial = 0; trial < 60; trial++) {
      const system = drawSystem(random, 5 + random.below(60), 3 + random.below(40), 6);
      system.weights[random.below(system.setCount)] = 0;
      const { sets: found } = afterSlice(method, system, random, 10 ** random.below(6));
      expect(packingWeight(system, found)).not.toBeNaN();
      expect(found.every((set) => system.weights[set] > 0)).toBe(true);
    }
  });
});

it("comes close to the optimum of small systems by ejection chains alone", () => {
  const random = new Random(5);
  for (let trial = 0; trial < 60; trial++) {
    const system = randomInstance({
      sets: 30,
      elements: 24,
      size: 3,
      minWeight: 10,
      maxWeight: 30,
      seed: trial,
    });
    const found = ejectionChains(CHAINS.style)(
      contextOf(system, random),
      fillGreedily(system),
      new Budget({ work: 1e6 }),
    );
    expect(packingWeight(system, found)).toBeGreaterThan(0.97 * optimumByRecursion(system));
  }
});

it("fills a large packing as a plain walk by weight does", () => {
  const system = randomInstance({ sets: 1.5 * GREEDY_FILL.fewestSets, elements: 20_000, size: 3, seed: 2 });
  const order = [...system.weights.keys()].sort((a, b) => system.weights[b] - system.weights[a]);
  for (const start of [[], [0]]) {
    const packing = new Packing(system, start);
    for (const set of order) if (system.weights[set] > 0 && packing.fits(set)) packing.add(set);
    expect(fillGreedily(system, start)).toEqual(packing.sets());
  }
});

it("starts chains only in its region", () => {
  const system = bookingInstance({ requests: 2000, seed: 1 });
  const { system: ordered } = restrict(system, setComponents(system).sets);
  const context = contextOf(ordered, new Random(6));
  context.region = { from: 0, to: 0.5 };
  const start = fillGreedily(ordered);
  const found = ejectionChains(CHAINS.style)(context, start, new Budget({ work: 2e7 }));
  const far = (sets) => sets.filter((set) => set > 0.75 * ordered.setCount);
  expect(far(found)).toEqual(far(start));
  expect(packingWeight(ordered, found)).toBeGreaterThan(1.02 * totalWeight(ordered, start));
});

it("reaches the optimum of small systems by conflict weighting, slice after slice", () => {
  const random = new Random(7);
  for (let trial = 0; trial < 80; trial++) {
    const system = drawSystem(random, 1 + random.below(45), 3 + random.below(40), 5);
    system.weights.fill(1);
    const search = new ConflictWeighting(conflictGraph(system), random);
    for (let slice = 0; slice < 5; slice++) {
      createScoreBoard(100).scores.fill(7);
      search.run(new Budget({ work: 5e4 }));
    }
    expect(packingWeight(system, search.best.sort())).toBe(optimumByRecursion(system));
  }
});

it("recombines two packings into the best within their union", () => {
  const random = new Random(3);
  let betterThanBoth = 0;
  for (let trial = 0; trial < 400; trial++) {
    const system = drawSystem(random, 40, 24, 4);
    const parents = [randomPacking(system, random), randomPacking(system, random)];
    const union = Int32Array.from(new Set([...parents[0], ...parents[1]]));
    const weight = packingWeight(system, recombine(system, parents[0], parents[1], new Budget()));
    expect(weight).toBe(optimumByRecursion(restrict(system, union).system));
    if (parents.every((parent) => totalWeight(system, parent) < weight)) betterThanBoth++;
  }
  expect(betterThanBoth).toBeGreaterThan(100);
});

it("scans for the highest score with vectors just as without", () => {
  const random = new Random(4);
  for (const count of [1, 3, 16, 17, 100, 20_000]) {
    const [vector, plain] = [createScoreBoard(count), new PlainBoard(count)];
    expect(vector).not.toBeInstanceOf(PlainBoard);
    for (let trial = 0; trial < 50; trial++) {
      const spread = 1 + random.below(2 * count);
      for (let at = 0; at < count; at++) vector.scores[at] = plain.scores[at] = random.below(spread) - count;
      const from = random.below(count);
      expect(vector.highest(from)).toBe(plain.highest(from));
    }
  }
});
