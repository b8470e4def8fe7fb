// Models as plain data, and their optimum by trying every choice. Nothing here uses the code under test.
import type { Instance } from "@setpack/core";
import fc from "fast-check";

export interface PlainModel {
  sense: "max" | "min";
  sets: { id: string; weight: number; elements: string[]; amounts: number[] }[];
  elements: { id: string; min: number; max: number | null }[];
  count: { min: number; max: number | null };
}

const byId = (one: { id: string }, other: { id: string }): number => (one.id < other.id ? -1 : 1);
const orNull = (max: number): number | null => (max === Infinity ? null : max);

/** An instance as plain data, with the elements of each set and of the whole in the order of their names. */
export function plainModel(instance: Instance<unknown>): PlainModel {
  const { constraints, setOffsets, setElements } = instance;
  const sets = Array.from(instance.weights, (weight, set) => {
    const uses = Array.from(setElements.subarray(setOffsets[set], setOffsets[set + 1]), (element, index) => ({
      id: String(instance.labelOf(element)),
      amount: constraints?.amounts?.[setOffsets[set] + index] ?? 1,
    })).sort(byId);
    const id = String(instance.idOf(set));
    return { id, weight, elements: uses.map((use) => use.id), amounts: uses.map(({ amount }) => amount) };
  });
  const elements = Array.from({ length: instance.elementCount }, (_, element) => ({
    id: String(instance.labelOf(element)),
    min: constraints?.min[element] ?? 0,
    max: orNull(constraints?.max[element] ?? 1),
  })).sort(byId);
  const count = { min: constraints?.minSets ?? 0, max: orNull(constraints?.maxSets ?? Infinity) };
  return { sense: constraints?.sense ?? "max", sets, elements, count };
}

/** Every solution of a model whose amounts add up exactly, as its ids joined by `+`, with its weight. */
export function solutionsOf({ sets, elements, count }: PlainModel): Map<string, number> {
  const solutions = new Map<string, number>();
  const isWithin = (value: number, { min, max }: PlainModel["count"]): boolean =>
    value >= min && value <= (max ?? Infinity);
  for (let mask = 0; mask < 2 ** sets.length; mask++) {
    const chosen = sets.filter((_, set) => (mask >> set) & 1);
    const used = (id: string): number =>
      chosen.reduce((sum, set) => sum + (set.amounts[set.elements.indexOf(id)] ?? 0), 0);
    if (!isWithin(chosen.length, count) || !elements.every((range) => isWithin(used(range.id), range)))
      continue;
    solutions.set(
      chosen.map(({ id }) => id).join("+"),
      chosen.reduce((sum, { weight }) => sum + weight, 0),
    );
  }
  return solutions;
}

/** The best weight in the model's own sense, or null if it has no solution. */
export function bestOf(model: PlainModel): number | null {
  const weights = [...solutionsOf(model).values()];
  return weights.length === 0 ? null : Math[model.sense](...weights);
}

/** Names that are valid everywhere, among them those that the writers use for rows and columns of their own. */
const NAMES = ["tea", "van", "count", "count_", "used1", "used2", "none", "fixed", "RANGE"];

/** Small models whose amounts and limits are drawn from some positive numbers. */
export function models(positive: fc.Arbitrary<number>): fc.Arbitrary<PlainModel> {
  const range = (limit: fc.Arbitrary<number>): fc.Arbitrary<PlainModel["count"]> =>
    fc.tuple(limit, limit, fc.nat(9)).map(([one, other, shape]) => {
      const [min, max] = [Math.min(one, other), Math.max(one, other)];
      const unusual = [
        { min, max },
        { min, max },
        { min, max: min },
        { min, max: null },
        { min: 0, max: null },
        { min: 0, max: 0 },
      ];
      return unusual[shape] ?? { min: 0, max };
    });
  const set = fc.record({
    id: fc.constantFrom(...NAMES),
    weight: fc.integer({ min: -40, max: 80 }).map((value) => value / 8),
    uses: fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES.slice(1, 8)), positive), {
      selector: ([id]) => id,
      maxLength: 3,
    }),
  });
  return fc
    .record({
      sense: fc.constantFrom("max" as const, "min" as const),
      sets: fc.uniqueArray(set, { selector: ({ id }) => id, maxLength: 8, size: "max" }),
      ranges: fc.array(range(positive), { minLength: NAMES.length, maxLength: NAMES.length }),
      count: fc.oneof(fc.constant({ min: 0, max: null }), range(fc.integer({ min: 1, max: 4 }))),
    })
    .map(({ sense, sets, ranges, count }) => ({
      sense,
      sets: sets.map(({ id, weight, uses }) => ({
        id,
        weight,
        elements: uses.map(([element]) => element),
        amounts: uses.map(([, amount]) => amount),
      })),
      elements: NAMES.map((id, at) => ({ id, ...ranges[at] })).filter(({ id }) =>
        sets.some(({ uses }) => uses.some(([element]) => element === id)),
      ),
      count,
    }));
}
