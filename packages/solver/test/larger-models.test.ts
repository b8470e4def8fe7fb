// Models too large for brute force, which reach the tree, its cuts and restarts, and the searches. HiGHS is the oracle.
import { verifyCertificate } from "@setpack/core";
import { Random } from "@setpack/core/internal";
import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import { solve, solveAsync } from "../src/index.js";

const highs = await loadHighs();
const MODELS_OF_A_KIND = 3;
const AMPLE_WORK = 1e9;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Builds a model of integers. Limits may follow the use of some planted sets, so that a solution is likely. */
class Draft {
  sets = [];
  elements = [];
  planted = [];

  constructor(seed) {
    this.random = new Random(seed);
  }

  between(least, most) {
    return least + this.random.below(most - least + 1);
  }

  some(names, count) {
    const left = [...names];
    return times(count, () => left.splice(this.random.below(left.length), 1)[0]);
  }

  rows(count, limitsOf) {
    const names = times(count, (index) => `e${this.elements.length + index}`);
    this.elements.push(...names.map((id) => ({ id, limitsOf })));
    return names;
  }

  add(elements, weight, { amounts = elements.map(() => 1), isPlanted = false } = {}) {
    const set = { id: this.sets.length, weight, elements, amounts };
    this.sets.push(set);
    if (isPlanted) this.planted.push(set);
  }

  /** Sets of a few rows each, some of which make a partition. */
  groups(rows, count, largest) {
    const weightOf = (size) => 10 * size + this.between(0, 15);
    for (const left = this.some(rows, rows.length); left.length > 0;) {
      const group = left.splice(0, this.between(2, largest));
      this.add(group, weightOf(group.length), { isPlanted: true });
    }
    for (const size of times(count, () => this.between(2, largest)))
      this.add(this.some(rows, size), weightOf(size));
  }

  /** Sets with amounts, and weights of either sign. Some are empty. */
  bundles(rows, count, largestAmount) {
    for (const size of times(count, () => this.between(0, 4))) {
      const amounts = times(size, () => this.between(1, largestAmount));
      this.add(this.some(rows, size), this.between(-20, 40), {
        amounts,
        isPlanted: this.between(0, 2) === 0,
      });
    }
  }

  /** One more row, of which every set uses some. */
  budget(limitsOf) {
    const [row] = this.rows(1, limitsOf);
    for (const { elements, amounts } of this.sets) {
      elements.push(row);
      amounts.push(this.between(1, 20));
    }
  }

  model(sense, count) {
    const elements = this.elements
      .filter(({ id }) => useOf(this.sets, id) > 0)
      .map(({ id, limitsOf }) => ({ id, ...limitsOf(useOf(this.planted, id)) }));
    return { sense, count, elements, sets: this.sets };
  }
}

const useOf = (sets, id) => sum(sets.map(({ elements, amounts }) => amounts[elements.indexOf(id)] ?? 0));
const between = (min, max) => () => ({ min, max });
const asPlanted = (use) => ({ min: use, max: use });
const nearPlanted = (use) => ({ min: Math.max(0, use - 1), max: use + 1 });
const belowPlanted = (use) => ({ min: 0, max: Math.floor(0.8 * use) });

const KINDS = {
  partitions(draft) {
    draft.groups(draft.rows(22, between(1, 1)), 130, 6);
    return draft.model("min");
  },
  "partitions with a budget and a count"(draft) {
    draft.groups(draft.rows(18, between(1, 1)), 80, 5);
    draft.budget(belowPlanted);
    return draft.model("min", { max: draft.planted.length });
  },
  "packings with a budget"(draft) {
    draft.groups(draft.rows(45, between(0, 1)), 60, 4);
    draft.budget(belowPlanted);
    return draft.model("max");
  },
  assignments(draft) {
    const machines = draft.rows(4, between(0, draft.between(30, 45)));
    for (const job of draft.rows(14, between(1, 1)))
      for (const machine of machines)
        draft.add([job, machine], draft.between(10, 50), { amounts: [1, draft.between(5, 25)] });
    return draft.model("min");
  },
  knapsacks(draft) {
    draft.bundles(draft.rows(4, belowPlanted), 45, 100);
    return draft.model("max");
  },
  covers(draft) {
    draft.groups(draft.rows(22, between(2, null)), 50, 5);
    return draft.model("min");
  },
  equations(draft) {
    draft.bundles(draft.rows(10, asPlanted), 36, 4);
    return draft.model("max");
  },
  "pairings of an odd number"(draft) {
    const people = draft.rows(13, between(1, 1));
    for (const pair of times(45, () => draft.some(people, 2))) draft.add(pair, draft.between(1, 30));
    return draft.model("min");
  },
  "several components"(draft) {
    draft.groups(draft.rows(12, between(1, 1)), 35, 4);
    draft.bundles(draft.rows(6, nearPlanted), 25, 5);
    draft.bundles(draft.rows(5, asPlanted), 20, 2);
    return draft.model("max");
  },
};

function isSolution({ sets, elements, count }, selected) {
  const chosen = sets.filter(({ id }) => selected.includes(id));
  const keeps = ({ id, min, max }) => useOf(chosen, id) >= min && useOf(chosen, id) <= (max ?? Infinity);
  return (
    chosen.length === selected.length && chosen.length <= (count?.max ?? Infinity) && elements.every(keeps)
  );
}

const weightOf = ({ sets }, selected) => sum(selected.map((id) => sets[id].weight));

/** The best solution by HiGHS, or null if there is none. */
function bestOf(model) {
  const { sense, sets, elements, count } = model;
  const terms = (factorOf) =>
    sets.map((set) => `${factorOf(set) < 0 ? "-" : "+"} ${Math.abs(factorOf(set))} x${set.id}`).join(" ");
  const rows = elements.flatMap(({ id, min, max }) => {
    const use = terms((set) => useOf([set], id));
    return max === null ? [`${use} >= ${min}`] : [`${use} >= ${min}`, `${use} <= ${max}`];
  });
  if (count) rows.push(`${terms(() => 1)} <= ${count.max}`);
  const lines = [
    sense === "min" ? "Minimize" : "Maximize",
    terms(({ weight }) => weight),
    "Subject To",
    ...rows.map((row, index) => `r${index}: ${row}`),
    "Binary",
    ...sets.map(({ id }) => `x${id}`),
    "End",
  ];
  const { Status, Columns } = highs.solve(lines.join("\n"), { mip_rel_gap: 0 });
  if (Status === "Infeasible") return null;
  const best = sets.map(({ id }) => id).filter((id) => Columns[`x${id}`].Primal > 1 / 2);
  expect([Status, isSolution(model, best)]).toEqual(["Optimal", true]);
  return best;
}

/** The same choice in other units. */
function converted(model, convertWeight, convertAmount) {
  return {
    ...model,
    sets: model.sets.map((set) => ({
      ...set,
      weight: convertWeight(set.weight),
      amounts: set.amounts.map(convertAmount),
    })),
    elements: model.elements.map(({ id, min, max }) => ({
      id,
      min: convertAmount(min),
      max: max && convertAmount(max),
    })),
  };
}

function expectProof({ model, best }, result) {
  expect(result.stop).toBe(best ? "optimal" : "infeasible");
  if (!best) return;
  expect(isSolution(model, result.selected)).toBe(true);
  expect(weightOf(model, result.selected)).toBe(weightOf(model, best));
}

function expectTrueClaims({ model, best }, result) {
  if (result.optimal || result.stop === "infeasible") expectProof({ model, best }, result);
  if (result.feasible) expect(isSolution(model, result.selected)).toBe(true);
  if (!best) return;
  const sign = model.sense === "min" ? -1 : 1;
  for (const bound of [result.bound, verifyCertificate(model, result.certificate)])
    expect(sign * bound).toBeGreaterThanOrEqual(sign * weightOf(model, best));
}

const strict = (options) => ({ work: AMPLE_WORK, ...options, onWarning: (text) => expect.unreachable(text) });

describe.each(Object.keys(KINDS))("%s", (kind) => {
  let drawn;
  const cases = () =>
    (drawn ??= times(MODELS_OF_A_KIND, (seed) => {
      const model = KINDS[kind](new Draft(seed + 1));
      return { model, best: bestOf(model) };
    }));

  it("proves what HiGHS proves", () => {
    for (const known of cases()) expectProof(known, solve(known.model, strict()));
  });

  it("proves the same in decimals and in huge numbers", () => {
    const [hundredth, huge] = [(value) => value / 100, (value) => value * 1e12];
    for (const known of cases()) {
      expectProof(known, solve(converted(known.model, hundredth, huge), strict({ seed: 2 })));
      expectProof(known, solve(converted(known.model, huge, hundredth), strict({ seed: 3 })));
    }
  });

  it("claims only what is true when it ends early", () => {
    for (const known of cases())
      for (const limit of [{ work: 1e4 }, { work: 3e5 }, { work: 3e6 }, { gap: 0.05 }])
        expectTrueClaims(known, solve(known.model, strict({ ...limit, certificate: true })));
  });

  it("keeps a start that is best, however little work it has", () => {
    for (const { model, best } of cases()) {
      const { weight } = solve(model, strict({ work: 1e4, start: best ?? undefined }));
      expect(weight).toBe(best && weightOf(model, best));
    }
  });

  it("proves the same asynchronously", async () => {
    const [known] = cases();
    for (const threads of [1, 2]) expectProof(known, await solveAsync(known.model, strict({ threads })));
  });
});
