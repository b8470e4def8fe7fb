import { describe, expect, it } from "vitest";
import {
  createCertificate,
  createInstance,
  InputError,
  toSets,
  verify,
  verifyCertificate,
} from "../src/index.js";

const sets = [
  { id: "a", weight: 9, elements: ["ann", "van", "hours"], amounts: [1, 1, 120] },
  { id: "b", weight: 4, elements: ["bo", "van", "hours"], amounts: [1, 1, 30] },
  { id: "c", weight: 5, elements: ["ann", "bo"] },
];
const model = {
  sense: "min",
  each: { min: 1, max: 1 },
  elements: [
    { id: "van", max: 5 },
    { id: "hours", max: 140 },
  ],
  count: { max: 10 },
  sets,
};

describe("createInstance", () => {
  it("spells out the limits of a model", () => {
    const { constraints } = createInstance(model);
    expect(constraints).toMatchObject({ sense: "min", minSets: 0, maxSets: 10 });
    expect([[...constraints.min], [...constraints.max]]).toEqual([
      [1, 0, 0, 1],
      [1, 5, 140, 1],
    ]);
    expect([...constraints.amounts]).toEqual([1, 1, 120, 1, 1, 30, 1, 1]);
  });

  it("keeps what a model does not replace of an instance", () => {
    const instance = createInstance(model);
    expect(createInstance({ sets: instance })).toBe(instance);
    const { constraints } = createInstance({
      sets: instance,
      sense: "max",
      elements: [{ id: "van", max: null }],
    });
    expect(constraints).toMatchObject({
      sense: "max",
      maxSets: 10,
      max: Float64Array.of(1, Infinity, 140, 1),
    });
  });

  it("adds up the amounts of a repeated element as decimals, and without amounts counts it once", () => {
    const repeats = [{ elements: ["x", "y", "x"], amounts: [0.1, 2, 0.2] }, { elements: ["y", "y"] }];
    expect([...createInstance({ sets: repeats }).constraints.amounts]).toEqual([0.3, 2, 1]);
  });

  it("leaves a field called amounts in a bare list to the caller", () => {
    expect(createInstance(sets).constraints).toBeUndefined();
  });

  it.each([
    [{ each: { max: -1 } }, "each: max must be a number of at least 0, or null, got -1"],
    [{ each: { min: NaN } }, "each: min must be a finite number of at least 0, got NaN"],
    [{ each: { max: "2" } }, 'each: max must be a number of at least 0, or null, got "2"'],
    [{ each: 2 }, "each must be an object with min or max, got 2"],
    [{ elements: [{ id: "van", min: 3, max: 2 }] }, 'element "van": min 3 is more than max 2'],
    [{ elements: [{ id: "van", min: 3 }] }, "min 3 is more than max 1, which is the default"],
    [{ elements: [{ id: "bus", max: 2 }] }, 'element "bus" has a limit, but no set uses it'],
    [{ elements: [{ id: "van" }, { id: "van" }] }, 'element "van" has its limits given twice'],
    [{ elements: [{ max: 2 }] }, "elements: entry 1 needs the id of an element"],
    [{ elements: { van: 2 } }, "elements must be a list"],
    [{ count: { max: 1.5 } }, "count: max must be a whole number, got 1.5"],
    [{ sense: "least" }, 'sense must be "max" or "min", got "least"'],
    [
      { sets: [{ id: "a", elements: [1, 2], amounts: [1] }] },
      'set "a": amounts has length 1, but elements has length 2',
    ],
    [
      { sets: [{ id: "a", elements: [1], amounts: [0] }] },
      'set "a": an amount must be a finite number above 0, got 0',
    ],
  ])("refuses %j", (fields, message) => {
    expect(() => createInstance({ sets, ...fields })).toThrow(InputError);
    expect(() => createInstance({ sets, ...fields })).toThrow(message);
  });
});

describe("verify", () => {
  it("names each limit that is broken", () => {
    expect(verify(model, ["c"])).toEqual({ valid: true, weight: 5, violations: [] });
    expect(verify({ ...model, count: { max: 1 } }, ["a", "b", "b"]).violations).toEqual([
      { kind: "repeated", index: 2, message: 'set "b" is listed twice' },
      {
        kind: "excess",
        element: "hours",
        message: 'the sets use 150 of the element "hours", and its max is 140',
      },
      { kind: "excess", element: null, message: "2 sets are chosen, and the most allowed is 1" },
    ]);
    expect(verify(model, ["a"]).violations).toMatchObject([{ kind: "shortfall", element: "bo" }]);
  });

  it.each([
    [[0.1, 0.2], { min: 0.3, max: 0.3 }, true],
    [[0.1, 0.7], { max: 0.7999999999999999 }, false],
    [[2 ** 53, 1], { max: 2 ** 53 }, false],
    [[2 ** 60, 2 ** 60], { min: 2 ** 61, max: 2 ** 61 }, true],
    [[3e22, 7e22], { min: 1e23, max: 1e23 }, true],
    [[1, 1e-300], { max: 1 }, false],
    [[1.5e308, 1.5e308], { min: 1.7e308, max: null }, true],
  ])("sums %j exactly against %j", (amounts, each, valid) => {
    const parts = amounts.map((amount) => ({ elements: ["x"], amounts: [amount] }));
    expect(verify({ sets: parts, each }, [1, 2]).valid).toBe(valid);
  });
});

describe("a certificate of version 2", () => {
  const certificate = { version: 2, elements: ["ann", "bo"], prices: [2, 3], countPrice: 0 };

  it("proves a lower bound on the cost", () => {
    expect(verifyCertificate(model, certificate)).toBe(5);
    // With a price of -1 on each of at most two sets: 6 + 3 - 2, and the reduced cost of c is -3.
    expect(
      verifyCertificate({ ...model, count: { max: 2 } }, { ...certificate, prices: [6, 3], countPrice: -1 }),
    ).toBe(4);
  });

  it("is refused for a price that needs a missing max, or that is no number", () => {
    const covering = { sets, each: { min: 1, max: null } };
    expect(() => verifyCertificate(covering, certificate)).toThrow("needs a max");
    expect(() => verifyCertificate(model, { ...certificate, countPrice: null })).toThrow(
      "countPrice must be",
    );
  });
});

it("drops no limit in silence", () => {
  const instance = createInstance(model);
  expect(() => toSets(instance)).toThrow(
    "toSets is for plain packings only, and this model has elements that must be used",
  );
  expect(() => createCertificate(instance, new Float64Array(4))).toThrow("plain packings only");
});
