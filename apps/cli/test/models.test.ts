import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatLowerBound } from "../src/wording/numbers.js";
import { describeDistance } from "../src/wording/result.js";
import { termsOf } from "../src/wording/terms.js";
import { json, path, prose, read, setpack, write } from "./command.js";

write("rides.csv", "id,cost,elements\na,11,ann\nb,9,bo\nc,14,cy\nriver,15,ann;bo\nhill,17,bo;cy\n");
write("stock.csv", "element,min,max\ntea,,5\ncoffee,1,2\n");
write("orders.csv", "id,weight,item,units\nx,9,tea,4\nx,9,coffee,1\ny,6,tea,2\nz,5,tea,3\nw,-1,coffee,1\n");

const RIDES = "rides.csv --sense min --partition";
const ONE_TAXI = `${RIDES} --max-sets 1`;
const ORDERS = "orders.csv --quantity-column units --limits stock.csv";

describe("solve", () => {
  test.each([
    [RIDES, ["a", "hill"], 28],
    [`${RIDES} --min-sets 3`, ["a", "b", "c"], 34],
    ["bids.json --capacity 2", ["ada", "bo", "cy"], 20],
    ["bids.json --capacity none --max-sets 2", ["ada", "cy"], 15],
    [ORDERS, ["y", "z", "w"], 10],
  ])("%s", (line, selected, weight) => {
    const result = json(`solve ${line} --time none`);
    expect(result).toMatchObject({
      feasible: true,
      selected,
      weight,
      bound: weight,
      optimal: true,
      ratio: null,
    });
  });

  test("speaks of costs", () => {
    expect(prose(`solve ${RIDES} --time none`)).toContain(
      "Cost 28 Bound 28 (gap 0%) Proved This solution is optimal: no other costs less.",
    );
  });

  test("rounds a lower bound down, and gives a distance that holds for any sign", () => {
    const terms = (sense) => termsOf({ constraints: { sense } } as never);
    expect(formatLowerBound(1.999999999999)).toBe("1.99999999");
    expect(describeDistance({ weight: 0.4, bound: 0.1, gap: 0.75 }, terms("min"))).toBe(
      "at most 0.3 above the optimum",
    );
    expect(describeDistance({ weight: -8, bound: -6, gap: 0.25 }, terms("max"))).toBe(
      "at most 2 below the optimum",
    );
    expect(describeDistance({ weight: 6, bound: 8, gap: 0.25 }, terms("max"))).toBe(
      "at most 25% below the optimum",
    );
  });

  test("takes limits from standard input, and goes on from its own table", () => {
    prose(`solve ${ORDERS} --time none -o won.csv`);
    const line = "solve orders.csv --quantity-column units --limits - --start won.csv --work 0";
    expect(json(line, read("stock.csv")).weight).toBe(10);
  });
});

describe("without a solution", () => {
  test("the summary names who is left out, and the status is 3", () => {
    const { status, stdout } = setpack(`solve ${ONE_TAXI} --time none`);
    expect(status).toBe(3);
    expect(stdout).toMatch(
      /^No solution exists\. .* could not serve 1 element:\n.*\n +(ann|cy) +0 +exactly 1\n/,
    );
    expect(stdout).toContain("infeasible");
  });

  test("too few sets are said to be the cause", () => {
    expect(setpack("solve bids.json --min-sets 3 --time none").stdout).toMatch(
      /has \d sets? where 3 must be chosen/,
    );
  });

  test("JSON has the closest attempt", () => {
    const { status, stdout } = setpack(`solve ${ONE_TAXI} --time none --json`);
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({
      feasible: false,
      selected: [],
      weight: null,
      bound: null,
      gap: null,
      stop: "infeasible",
      closest: { selected: [expect.any(String)], unmet: [expect.any(String)] },
    });
  });

  test("a run that is cut short claims no proof", () => {
    // An odd ring of pairs has no partition, but its relaxation has.
    const sets = Array.from({ length: 101 }, (_, at) => ({ elements: [at, (at + 1) % 101] }));
    write("ring.json", [...sets, ...sets.map((_, at) => ({ elements: [at, (at + 7) % 101] }))]);
    const { status, stdout } = setpack("solve ring.json --partition --work 0 --threads 1");
    expect(status).toBe(3);
    expect(stdout).toMatch(/^No solution was found\.[^]*It is not proved that there is none/);
  });

  test.each(["earlier.csv", "earlier.txt"])("%s is kept", (name) => {
    write(name, "precious");
    const { status, stderr } = setpack(`solve ${ONE_TAXI} -o ${name}`);
    expect([status, read(name)]).toEqual([3, "precious"]);
    expect(stderr).toContain(`${name} is left as it was`);
  });

  test("no empty table or list is written", () => {
    expect(setpack(`solve ${ONE_TAXI} -o new.csv`).stderr).toContain("new.csv is not written");
    expect(existsSync(path("new.csv"))).toBe(false);
    expect(setpack(`solve ${ONE_TAXI} -o -`)).toMatchObject({
      status: 3,
      stdout: "",
      stderr: expect.stringMatching(/could not serve 1 element: (ann|cy)/),
    });
  });

  test("a JSON file is written, with a warning if it replaces one, and does not pass verify", () => {
    expect(setpack(`solve ${ONE_TAXI} -o none.json`).stderr).toBe("");
    expect(JSON.parse(read("none.json")).closest.unmet).toHaveLength(1);
    expect(setpack(`solve ${ONE_TAXI} -o none.json`).stderr).toContain("none.json was replaced");
    expect(setpack(`verify ${ONE_TAXI} none.json`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("holds no solution"),
    });
  });
});

test.each([
  [`solve ${RIDES} -a logimp`, /--algorithm logimp is for plain packings only/],
  ["solve bids.json --capacity 2 -a greedy", /--algorithm greedy .* has capacities/],
  [`analyze ${RIDES} -`, /analyze is for plain packings only/],
  [`solve ${RIDES} --start -`, /standard input: .*"cy", and its min is 1/],
  ["solve bids.json --capacity -1", /--capacity.*at least 0/],
  ["solve bids.json --max-sets 1.5", /--max-sets.*whole number/],
  ["solve bids.json --min-sets 3 --max-sets 2", /--min-sets 3 is more than --max-sets 2/],
  ["solve bids.json --limits stock.csv", /stock\.csv, line 2: .*"tea"/],
  ["solve bids.json --limits missing.csv", /missing\.csv: /],
  ["info - --limits -", /only one file can come from standard input/],
  [`solve ${ORDERS} -o stock.csv`, /-o would overwrite the input/],
  [`convert ${ORDERS} stock.csv`, /OUT would overwrite the input/],
  [`convert ${RIDES} rides.hgr`, /json/i],
])("%s is refused in one line", (line, message) => {
  const { status, stdout, stderr } = setpack(line, "river\n");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^setpack: .*\n$/);
  expect(stderr).toMatch(message);
});

describe("verify", () => {
  test("names each broken limit", () => {
    const { status, stdout } = setpack(`verify ${ONE_TAXI} - --json`, "river\nb\n");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).violations).toMatchObject([
      { kind: "excess", element: "bo" },
      { kind: "shortfall", element: "cy" },
      { kind: "excess", element: null },
    ]);
  });

  test("confirms the solver's lower bound", () => {
    prose(`solve ${RIDES} --time none -o best.json --certificate prices.json`);
    expect(JSON.parse(read("prices.json")).version).toBe(2);
    expect(prose(`verify ${RIDES} best.json --certificate prices.json`)).toContain(
      "a solution of 2 sets that costs 28. The certificate proves that no solution costs less than 28, so this one is optimal.",
    );
  });

  test.each([
    [27, true],
    [24, false],
    [20, false],
  ])("compares a proved lower bound of 24 with a reported one of %i", (bound, weakerThanReported) => {
    write("eights.json", { version: 2, elements: ["ann", "bo", "cy"], prices: [8, 7, 9], countPrice: 0 });
    const claim = JSON.stringify({ selected: ["a", "hill"], weight: 28, bound });
    const line = `verify ${RIDES} - --certificate eights.json`;
    expect(json(line, claim)).toMatchObject({ bound: 24, gap: 4 / 28, optimal: false, weakerThanReported });
    expect(prose(line, claim)).toContain("at most 4 above the optimum");
  });

  test("rejects a lower bound above the cost", () => {
    const { status, stdout } = setpack(`verify ${RIDES} -`, '{"selected": ["a", "hill"], "bound": 29}');
    expect(status).toBe(1);
    expect(stdout).toContain("a bound of 29, but its own sets cost 28");
  });

  test("does not call a certificate weaker that is stronger than the reported bound", () => {
    write("tight.json", { version: 1, elements: ["mon", "tue"], prices: [5, 6] });
    const verdict = json("verify bids.json - --certificate tight.json", '{"selected": ["ada"], "bound": 15}');
    expect(verdict).toMatchObject({ bound: 11, weakerThanReported: false });
  });
});

test("info describes the limits, and what they rule out", () => {
  expect(json("info bids.json")).toMatchObject({ sense: "max", limits: null });
  const line = "info orders.csv --quantity-column units --limits - --max-sets 2";
  const limits = "element,min,max\ntea,0,3\ncoffee,4,none\n";
  expect(json(line, limits)).toMatchObject({
    neverChosen: 1,
    limits: {
      kinds: { exact: 0, maxOnly: 1, minOnly: 1, both: 0, neither: 0 },
      amounts: { min: 1, max: 4 },
      count: { min: 0, max: 2 },
      unservable: ["coffee"],
    },
  });
  expect(prose(line, limits)).toContain(
    "at most 2 Infeasible all sets together do not reach the min of coffee",
  );
});

test.each(["json", "lp", "mps"])("convert keeps a model in %s", (extension) => {
  prose(`convert ${RIDES} --min-sets 3 model.${extension}`);
  expect(json(`solve model.${extension} --time none`)).toMatchObject({
    selected: ["a", "b", "c"],
    weight: 34,
  });
});

describe("the report", () => {
  const text = (page) => page.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

  test("shows amounts, sets of negative weight, and each element against its limits", () => {
    prose(`solve ${ORDERS} --time none --report run.html`);
    for (const part of ["y 6 2 × tea z 5 3 × tea w -1 coffee", "tea 5 at most 5 coffee 1 1 to 2"])
      expect(text(read("run.html"))).toContain(part);
    expect(read("run.html")).not.toMatch(/NaN|Infinity|undefined/);
  });

  test("charts a negative cost", () => {
    write("gains.json", [
      { weight: -500, elements: [1] },
      { weight: 3, elements: [2] },
    ]);
    prose("solve gains.json --sense min --time none --report run.html");
    expect(text(read("run.html"))).toMatch(/Cost and bound over time .* -500 .* Chosen sets/);
    expect(read("run.html")).not.toMatch(/NaN|Infinity|undefined/);
  });

  test("names unmet elements, as text", () => {
    write("odd.json", [{ elements: ["<i>", "<u>"] }, { elements: ["<u>", "<s>"] }]);
    expect(setpack("solve odd.json --partition --time none --report run.html").status).toBe(3);
    expect(text(read("run.html"))).toMatch(/None exists.*Limits not met.*&#60;[is]&#62; 0 exactly 1/);
    expect(read("run.html")).not.toMatch(/<[ius]>|NaN|Infinity|undefined|null/);
  });
});
