import { describe, expect, it } from "vitest";
import { createCertificate, createInstance, InputError, verifyCertificate } from "../src/index.js";
import { Random } from "../src/random.js";

const SETS = [
  { weight: 9, elements: ["mon", "__proto__"] },
  { weight: 5, elements: ["mon"] },
  { weight: 6, elements: ["__proto__", 7] },
];
const ONE = 2n ** 1074n;

/** A double in units of 2⁻¹⁰⁷⁴, found by doubling. */
function units(value) {
  let unit = ONE;
  for (; !Number.isInteger(value); unit /= 2n) value *= 2;
  return BigInt(value) * unit;
}

function doubleBelow(value) {
  const pattern = new BigInt64Array(Float64Array.of(value).buffer);
  pattern[0]--;
  return new Float64Array(pattern.buffer)[0];
}

describe("verifyCertificate", () => {
  it("gives the least double that is at least the exact bound", () => {
    const draws = [
      (random) => random.below(9),
      (random) => random.below(9) / 3,
      (random) => random.below(30) / 10,
      (random) => 10 ** (24 * random.fraction() - 12),
      (random) => 10 ** (600 * random.fraction() - 300),
      (random) => random.below(99) * Number.MIN_VALUE,
      (random) => random.fraction() * 2 ** -1021,
      (random) => 2 ** 53 - random.below(9),
    ];
    for (let seed = 0; seed < 3000; seed++) {
      const random = new Random(seed);
      const draw = draws[seed % draws.length];
      const prices = Array.from({ length: 6 }, () => draw(random));
      const sets = Array.from({ length: 1 + random.below(8) }, () => {
        const elements = [...prices.keys()].filter(() => random.below(2) === 0);
        const cost = elements.reduce((sum, element) => sum + prices[element], 0);
        return { elements, weight: [cost, Math.ceil(cost), draw(random), -draw(random)][random.below(4)] };
      });
      sets.push({ elements: [...prices.keys()], weight: 0 });
      let exact = prices.reduce((sum, price) => sum + units(price), 0n);
      for (const { elements, weight } of sets) {
        const profit = elements.reduce((sum, element) => sum - units(prices[element]), units(weight));
        if (profit > 0n) exact += profit;
      }
      if (sets.every(({ weight }) => weight <= 0 || Number.isInteger(weight))) exact -= exact % ONE;
      const bound = verifyCertificate(sets, { version: 1, elements: [...prices.keys()], prices });
      expect(units(bound) >= exact && (bound === 0 || units(doubleBelow(bound)) < exact)).toBe(true);
    }
  });

  it("refuses an element that is compared by identity", () => {
    expect(() => verifyCertificate(SETS, { version: 1, elements: [["mon"]], prices: [1] })).toThrow(
      "certificate: an element is an array, which JavaScript compares by identity",
    );
  });

  it("stays exact over more terms than a limb can hold", () => {
    const elements = Array.from({ length: 2000 }, (_, element) => element);
    const sets = Array.from({ length: 600 }, () => ({ weight: 2000, elements }));
    const prices = elements.map(() => 1 - 2 ** -53);
    const bound = verifyCertificate([...sets, { weight: 0.5, elements: [] }], {
      version: 1,
      elements,
      prices,
    });
    expect(bound).toBe(2000.5 + Math.ceil((599 * 2000) / 2 ** 11) * 2 ** -42);
  });

  it("accepts its own certificates after a trip through JSON", () => {
    const certificate = createCertificate(createInstance(SETS), Float64Array.of(5, 6.5, 0));
    expect(certificate).toEqual({ version: 1, elements: ["mon", "__proto__"], prices: [5, 6.5] });
    expect(verifyCertificate(SETS, JSON.parse(JSON.stringify(certificate)))).toBe(11);
  });

  it("takes elements in any order, and a number for its text unless both exist", () => {
    expect(verifyCertificate(SETS, { version: 1, elements: ["7", "mon"], prices: [6, 9] })).toBe(15);
    const twins = [
      { weight: 3, elements: [1] },
      { weight: 4, elements: ["1", "2"] },
    ];
    expect(verifyCertificate(twins, { version: 1, elements: [2, "1", 1], prices: [1, 3, 3] })).toBe(7);
  });

  it.each([
    [null, "expected an object"],
    [[], "got a list"],
    [{ version: 3 }, "the version must be 1 or 2, got 3"],
    [{ version: 1, prices: [] }, "elements must be a list"],
    [{ version: 1, elements: [], prices: {} }, "prices must be a list"],
    [{ version: 1, elements: ["mon"], prices: [] }, "prices has length 0"],
    [{ version: 1, elements: ["mon"], prices: [-1] }, 'element "mon" must be a finite number of at least 0'],
    [{ version: 1, elements: ["mon"], prices: [NaN] }, "got NaN"],
    [{ version: 1, elements: ["mon"], prices: [Infinity] }, "got Infinity"],
    [{ version: 1, elements: ["mon"], prices: ["1"] }, 'got "1"'],
    [{ version: 1, elements: ["constructor"], prices: [1] }, 'no element "constructor"'],
    [{ version: 1, elements: [null], prices: [1] }, "an element is null"],
    [{ version: 1, elements: ["mon", "mon"], prices: [1, 0] }, 'element "mon" is listed twice'],
    [{ version: 1, elements: [7, "7"], prices: [1, 1] }, "listed twice"],
    [{ version: 1, elements: ["mon", "__proto__"], prices: [1e308, 1e308] }, "beyond 1.79e308"],
  ])("refuses %j", (certificate, message) => {
    expect(() => verifyCertificate(SETS, certificate)).toThrow(InputError);
    expect(() => verifyCertificate(SETS, certificate)).toThrow(message);
  });

  it("reaches the largest double", () => {
    const sets = [{ weight: 1, elements: ["a"] }];
    const certificate = { version: 1 as const, elements: ["a"], prices: [Number.MAX_VALUE] };
    expect(verifyCertificate(sets, certificate)).toBe(Number.MAX_VALUE);
  });
});

describe("createCertificate", () => {
  it("refuses prices that prove nothing", () => {
    const instance = createInstance(SETS);
    expect(() => createCertificate(instance, Float64Array.of(1))).toThrow("expected 3 prices");
    expect(() => createCertificate(instance, Float64Array.of(1, -1, 0))).toThrow('"__proto__"');
  });
});
