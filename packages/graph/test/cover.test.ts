import { readFileSync } from "node:fs";
import type { SetSystem } from "@setpack/core";
import { Budget, Random } from "@setpack/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createGraph } from "../src/index.js";
import { cliqueCover } from "../src/internal.js";
import {
  ascending,
  fromPairs,
  multigraphs,
  neighborSets,
  range,
  triangularGraph,
  type PlainEdges,
} from "./small-graphs.js";

function coverOf(edges: PlainEdges, budget?: Budget) {
  return cliqueCover(createGraph(edges), new Float64Array(edges.vertexCount).fill(1), budget);
}

const slices = (offsets: Int32Array, items: Int32Array) =>
  range(offsets.length - 1).map((list) => [...items.subarray(offsets[list], offsets[list + 1])]);
const cliquesOf = (system: SetSystem) => slices(system.elementOffsets, system.elementSets);

test("sets meet just where vertices are adjacent, in cliques that are maximal while the budget lasts", () => {
  // Isolated vertices make a graph sparse enough to be kept in lists.
  const padding = fc.constantFrom(0, 80);
  fc.assert(
    fc.property(multigraphs(14, 80), padding, fc.constantFrom(Infinity, 0, 200), (core, isolated, work) => {
      const edges = { ...core, vertexCount: core.vertexCount + isolated };
      const sets = neighborSets(edges);
      const system = coverOf(edges, new Budget({ work }));
      const cliques = cliquesOf(system);
      const pairs = cliques.flatMap((clique) => clique.flatMap((a) => clique.map((b) => [a, b])));
      expect(neighborSets(fromPairs(edges.vertexCount, pairs)).map(ascending)).toEqual(sets.map(ascending));
      expect(cliques).toEqual(cliques.map((clique) => ascending(new Set(clique))));

      const memberships = sets.map((_, vertex) =>
        range(cliques.length).filter((at) => cliques[at].includes(vertex)),
      );
      expect(slices(system.setOffsets, system.setElements)).toEqual(memberships);
      expect(system.k).toBe(Math.max(...memberships.map((list) => list.length)));
      const extendable = cliques.filter((clique) =>
        sets.some((set) => clique.every((member) => set.has(member))),
      );
      if (work === Infinity) expect(extendable).toEqual([]);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test("recovers the graph behind a line graph", () => {
  expect(coverOf(triangularGraph(30))).toMatchObject({ k: 2, elementCount: 30 });
});

test("hubs cost no more than their edges", () => {
  const leaves = 50_000;
  const budget = new Budget();
  const pairs = range(leaves).flatMap((leaf) => [0, 1].map((hub) => [hub, leaf + 2]));
  expect(coverOf(fromPairs(leaves + 2, pairs), budget).elementCount).toBe(2 * leaves);
  expect(budget.steps).toBeLessThan(10 * pairs.length);
});

const benchmark = `${process.env.SETPACK_DATA}/graphs/frb30-15-1.mis`;

test("finds the 30 cliques that partition frb30-15-1, however it is numbered", ({ skip }) => {
  skip(!process.env.SETPACK_DATA, "SETPACK_DATA does not name a folder of benchmark files");
  const lines = [...readFileSync(benchmark, "utf8").matchAll(/^e (\d+) (\d+)/gm)];
  const names = range(450);
  const random = new Random(1);
  for (let trial = 0; trial < 3; trial++, random.shuffle(names)) {
    const pairs = lines.map(([, a, b]) => [names[Number(a) - 1], names[Number(b) - 1]]);
    const cliques = cliquesOf(coverOf(fromPairs(450, pairs)));
    const groups = range(30).map((group) => names.slice(15 * group, 15 * group + 15));
    const found = groups.filter((group) =>
      cliques.some((clique) => group.every((member) => clique.includes(member))),
    );
    expect(found).toHaveLength(30);
  }
});
