// Small models with limits, and their optima by trying every choice. It shares no code with the solver.

/** Amounts and limits are drawn as integers, and written with a suffix that scales them as decimals. */
const AMOUNT_KINDS = {
  unit: { most: 1, suffix: "" },
  small: { most: 4, suffix: "" },
  wide: { most: 90, suffix: "" },
  tenths: { most: 9, suffix: "e-1" },
  tiny: { most: 9, suffix: "e-30" },
  huge: { most: 9, suffix: "e25" },
  // Thirds and sums of tenths, as programs compute them. These are the digits that such doubles print.
  computed: {
    most: 6,
    suffix: "e-17",
    list: [
      33333333333333330n,
      66666666666666660n,
      10n ** 17n,
      30000000000000004n,
      10n ** 16n,
      7n * 10n ** 16n,
    ],
  },
  // Near 2⁵³, where sums of doubles lose the last unit.
  close: { most: 3, suffix: "", base: 3_000_000_000_000_000n },
};

const WEIGHT_KINDS = [
  (random) => 1 + random.below(20),
  (random) => random.below(21) - 10,
  (random) => -random.below(10),
  () => 1,
  (random) => (random.below(200) - 60) / 10,
  (random) => 1 + 9 * random.fraction(),
  (random) => 1e12 + random.below(5),
  (random) => (random.below(4) ? 1 + 9 * random.fraction() : 10 ** (9 + random.below(12))),
];

const pick = (random, list) => list[random.below(list.length)];

/** A model, and its amounts and limits as BigInts. Most are built around a choice that keeps their limits. */
export function drawModel(
  random,
  { mostSets = 11, amounts: kindName = pick(random, Object.keys(AMOUNT_KINDS)) } = {},
) {
  const { most, suffix, list, base = 0n } = AMOUNT_KINDS[kindName];
  const written = (value) => Number(`${value}${suffix}`);
  const weightOf = pick(random, WEIGHT_KINDS);
  const elementCount = 1 + random.below(7);
  const density = 0.2 + 0.4 * random.fraction();
  const uses = [];
  for (let count = 1 + random.below(mostSets); uses.length < count;) {
    const use = new Map();
    for (let element = 0; element < elementCount; element++)
      if (random.fraction() < density)
        use.set(
          element,
          list ? pick(random, list) : base * BigInt(random.below(2)) + BigInt(1 + random.below(most)),
        );
    uses.push(uses.length > 0 && random.below(8) === 0 ? pick(random, uses) : use);
  }
  const planted = uses.filter(() => random.below(3) === 0);
  const style = pick(random, ["partition", "capacity", "cover", "mixed", "mixed"]);
  const limits = new Map();
  for (const element of new Set(uses.flatMap((use) => [...use.keys()]))) {
    const used = planted.reduce((sum, use) => sum + (use.get(element) ?? 0n), 0n);
    const load =
      random.below(12) === 0 || (style === "partition" && most === 1) ? BigInt(1 + random.below(most)) : used;
    const kind = style === "mixed" ? pick(random, ["partition", "capacity", "cover", "range"]) : style;
    const [min, max] = {
      partition: [load, load],
      capacity: [0n, load + BigInt(random.below(most + 1))],
      cover: [load, null],
      range: [load / 2n, load + 1n],
    }[kind];
    // A limit must be a number that a double holds.
    const tenth = 10n ** 16n;
    const held = (limit) => {
      if (limit !== null && list) return ((limit + tenth / 2n) / tenth) * tenth;
      return limit === null || suffix ? limit : BigInt(Number(limit));
    };
    limits.set(element, { min: held(min), max: held(max) });
  }
  const fewest = random.below(5) === 0 ? random.below(4) : 0;
  const model = {
    sense: pick(random, ["max", "min"]),
    count: { min: fewest, max: random.below(4) === 0 ? fewest + random.below(4) : null },
    elements: [...limits].map(([id, { min, max }]) => ({
      id,
      min: written(min),
      max: max === null ? null : written(max),
    })),
    sets: uses.map((use, id) => ({
      id,
      weight: weightOf(random),
      elements: [...use.keys()],
      amounts: [...use.values()].map(written),
    })),
  };
  return { model, uses, limits };
}

/** The elements that some sets leave short, and whether they break a max. */
export function faultsOf({ model, uses, limits }, selected) {
  const short = [];
  let isOver = selected.length > (model.count.max ?? Infinity);
  for (const [element, { min, max }] of limits) {
    const used = selected.reduce((sum, set) => sum + (uses[set].get(element) ?? 0n), 0n);
    if (used < min) short.push(element);
    isOver ||= max !== null && used > max;
  }
  return { short, isOver, isSolution: short.length === 0 && !isOver && selected.length >= model.count.min };
}

export function* choicesOf(count) {
  const all = [...Array(count).keys()];
  for (let mask = 0; mask < 2 ** count; mask++) yield all.filter((set) => mask & (1 << set));
}

/** The best total weight in the model's own sense, or null if it has no solution. */
export function optimumOf(drawn) {
  const { sets, sense } = drawn.model;
  let best = null;
  for (const selected of choicesOf(sets.length)) {
    const weight = selected.reduce((sum, set) => sum + sets[set].weight, 0);
    const isBetter = best === null || (sense === "max" ? weight > best : weight < best);
    if (isBetter && faultsOf(drawn, selected).isSolution) best = weight;
  }
  return best;
}

/** Whether some sets keep the rows of a program, whose numbers are integers. */
export function keepsProgram({ setOffsets, setElements, amounts, lower, upper }, sets) {
  const loads = Array.from(lower, () => 0);
  for (const set of sets)
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) loads[setElements[at]] += amounts[at];
  return (
    new Set(sets).size === sets.length && loads.every((load, row) => load >= lower[row] && load <= upper[row])
  );
}

export const weightIn = ({ weights }, sets) => [...sets].reduce((sum, set) => sum + weights[set], 0);

export const solutionsOf = (program) =>
  [...choicesOf(program.setCount)].filter((sets) => keepsProgram(program, sets));

/** -Infinity if it has no solution. */
export const programOptimum = (program) =>
  Math.max(...solutionsOf(program).map((sets) => weightIn(program, sets)));

/** Jobs that each go to exactly one machine, at least cost, within the machines' hours. */
export function assignmentModel(random, jobs, machines) {
  const sets = [];
  for (let job = 0; job < jobs; job++) {
    for (let machine = 0; machine < machines; machine++) {
      const hours = 1 + random.below(40);
      sets.push({
        weight: 45 - hours + random.below(9),
        elements: [`job ${job}`, `machine ${machine}`],
        amounts: [1, hours],
      });
    }
  }
  const elements = Array.from({ length: machines }, (_, machine) => ({
    id: `machine ${machine}`,
    max: Math.ceil((17 * jobs) / machines),
  }));
  return { sense: "min", each: { min: 1, max: 1 }, elements, sets };
}

/** Random sets over some elements that are each to be served once, among them a partition. */
export function partitionModel(random, elementCount, setCount) {
  const elements = [...Array(elementCount).keys()];
  const sets = [];
  for (let at = 0; at < elementCount; at += 3)
    sets.push({ weight: 90, elements: elements.slice(at, at + 3) });
  while (sets.length < setCount) {
    random.shuffle(elements);
    const size = 2 + random.below(4);
    sets.push({ weight: 10 * size + random.below(30), elements: elements.slice(0, size) });
  }
  return { sense: "min", each: { min: 1, max: 1 }, sets };
}

/** The least cost of such a partition, by a table over the subsets of the elements. */
export function partitionOptimum({ sets }, elementCount) {
  const masks = sets.map(({ elements }) => elements.reduce((mask, element) => mask | (1 << element), 0));
  const costs = new Float64Array(2 ** elementCount).fill(Infinity);
  costs[0] = 0;
  for (let served = 0; served < costs.length - 1; served++) {
    if (costs[served] === Infinity) continue;
    const first = ~served & (served + 1);
    masks.forEach((mask, set) => {
      if (mask & first && !(mask & served))
        costs[served | mask] = Math.min(costs[served | mask], costs[served] + sets[set].weight);
    });
  }
  return costs[costs.length - 1];
}
