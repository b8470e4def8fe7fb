import { describe, expect, test } from "vitest";
import { readInstance, readLimits, type ReadOptions } from "../src/index.js";
import { modelIn, refusal, warningsOf } from "./support/reading.js";
import { workbook } from "./support/samples.js";

const cells = (...lists: string[]) => `id\titems\n${lists.map((list, row) => `s${row}\t${list}\n`).join("")}`;
const IN_CELLS = { quantityColumn: "items" };

/** The elements of each set, with their amounts. */
async function listsIn(...input: Parameters<typeof modelIn>) {
  return (await modelIn(...input)).sets.map((set) => set.replace(/^[^:]*:[^:]*:/, "")).join(" / ");
}

describe("quantities in cells", () => {
  test.each([
    [["2 x tea;roll", "1 x tea"], {}, "2*tea+roll / tea"],
    [["2 x tea", "3x tea", "tea"], {}, "2*tea / 3*tea / tea"],
    [["2 x a", "b", "c x 3"], {}, "2*a / b / 3*c"],
    [["2×New York, Rome x3", "Rome × 2"], { capacity: 3 }, "2*New York+3*Rome / 2*Rome"],
    [["2 x tea; 1,5 x milk; tea"], {}, "3*tea+1.5*milk"],
    [["2 x tea; 0 x milk"], {}, "2*tea"],
    [["['2 x tea', 'roll']"], {}, "2*tea+roll"],
    [["{'tea': 2, 'a, b': 0.5}", "Counter({7: 3})", "{}"], {}, "2*tea+0.5*a, b / 3*7 / "],
    [["0.5 x tea"], { capacity: 1 }, "0.5*tea"],
    [["2 x tea/roll"], { separator: "/", capacity: 2 }, "2*tea+roll"],
    [["tea:2; roll (3); 4 eggs; jam=5; ham*6"], IN_CELLS, "2*tea+3*roll+4*eggs+5*jam+6*ham"],
    [["a:2 b:3", "b c"], IN_CELLS, "2*a+3*b / b+c"],
    [["tea;tea;roll"], IN_CELLS, "2*tea+roll"],
    [["2 x 17; 4"], IN_CELLS, "2*17+4"],
  ] as [string[], ReadOptions, string][])("%j", async (lists, options, expected) => {
    expect(await listsIn(cells(...lists), options)).toBe(expected);
    expect(await warningsOf(cells(...lists), { capacity: 9, ...options })).toBe("");
  });

  test.each([
    [["x1 x2", "x2 x3", "x3"], {}, "x1+x2 / x2+x3 / x3", ""],
    [["x1 x2", "slack x1", "x2"], {}, "x1+x2 / slack+x1 / x2", "was split at its spaces"],
    [["[x1 x2]", "[x3]"], { capacity: 2 }, "x1+x2 / x3", ""],
    [['["2 x tea"]'], { capacity: 2 }, "2 x tea", ""],
    [["2 x tea;roll"], { quantityColumn: "none" }, "2 x tea+roll", ""],
    [["2 x tea;roll"], { separator: ";" }, "2 x tea+roll", 'give --quantity-column "items"'],
    [["1 x tea;roll"], {}, "1 x tea+roll", "may hold a quantity"],
    [["tea:2;roll"], {}, "tea:2+roll", "may hold a quantity"],
    [["2 x tea 3 x roll;a"], { capacity: 5 }, "2*tea 3 x roll+a", "may hold a quantity"],
    [["2 x tea 3 x roll;a"], { capacity: 5, ...IN_CELLS }, "2*tea 3 x roll+a", 'put ";" between them'],
    [["tea;tea"], {}, "tea", 'to count each time, give --quantity-column "items"'],
    [["y2 x2", "y2"], {}, "y2+x2 / y2", ""],
    [["2x4;1920x1080"], {}, "2x4+1920x1080", ""],
    [["2×tea;roll"], {}, "2×tea+roll", "may hold a quantity"],
    [["{'tea': 2}"], { separator: "none" }, "{'tea': 2}", ""],
    [["3 x 5", "5"], {}, "3+x+5 / 5", "was split at its spaces"],
    [["2 x a", "3 x 5"], {}, "2+x+a / 3+x+5", "was split at its spaces"],
    [["2 x a", "b"], { quantityColumn: "none" }, "2+x+a / b", ""],
    [["4 x 4 truck;van"], { separator: ";" }, "4 x 4 truck+van", ""],
    [["2 x a b", "a b"], {}, "2+x+a+b / a+b", "was split at its spaces"],
  ] as [string[], ReadOptions, string, string][])(
    "%j are names",
    async (lists, options, expected, warning) => {
      expect(await listsIn(cells(...lists), options)).toBe(expected);
      const { warnings } = await readInstance(cells(...lists), options);
      expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
    },
  );

  test("without capacities, a warning says why a set cannot be chosen", async () => {
    expect(await warningsOf(cells("roll", "roll;2 x tea"))).toContain('the set "s1" needs 2 of "tea"');
  });
});

describe("quantities in columns", () => {
  test.each([
    ["bid,price,item,qty\na,5,x,2\nb,4,x,\na,5,y,0.5\na,5,x,1\nb,4,z,0\n", {}, "3*x+0.5*y / x"],
    ["bid;Quantity;item\na;1,5;x\nb;1.000;x\n", {}, "1.5*x / 1000*x"],
    ["id,item 1,qty 1,item 2,qty 2\na,x,2,y,3\nb,,,y,4\n", {}, "2*x+3*y / 4*y"],
    [
      'id,items,quantities\na,x;y,2;3\nb,"[x, y]","[4, 5]"\nc,x,[6]\nd,x;y,1\n',
      {},
      "2*x+3*y / 4*x+5*y / 6*x / x+y",
    ],
    ["id,items,n\na,x;y,2\n", { quantityColumn: "n" }, "2*x+2*y"],
    ["id,weight,element,amount\na,5,x,2\n", { capacity: 3 }, "2*x"],
    ["id,weight,elements,amounts\na,5,x;y,2;3\n", { capacity: 3 }, "2*x+3*y"],
    ["id,weight,element,amount\na,5,x,2\n", {}, "x"],
    ["id,element,amount\na,x,2\n", { capacity: 3 }, "x"],
    ["id,item,qty\na,x,2\n", { quantityColumn: "none" }, "x"],
    ["id,item,qty\na,x,1\na,x,1\n", {}, "x"],
    ["id,tea,roll,jam\na,0,2,0\nb,1,0,3\n", { elementsColumn: "2-4" }, "2*roll / tea+3*jam"],
    [
      "id,tea,roll\na,0.5,2\nb,,3\n",
      { elementsColumn: "2-3", quantityColumn: "2-3" },
      "0.5*tea+2*roll / 3*roll",
    ],
    ["id,by,item,qty\na,n,x,2\nb,n,x,3\n", { requestColumn: "by" }, "2*x+by: n / 3*x+by: n"],
  ] as [string, ReadOptions, string][])("%j with %j", async (text, options, expected) => {
    expect(await listsIn(text, options)).toBe(expected);
  });

  test("a workbook's numbers are in no doubt", async () => {
    const book = workbook({
      Bids: [
        ["id", "item", "qty"],
        ["a", "x", 1.125],
      ],
    });
    expect(await listsIn(book, { decimal: "comma" })).toBe("1.125*x");
    expect((await readInstance(book)).used.quantity).toBe("qty");
  });

  test("a column that is passed over gets a warning", async () => {
    expect(await warningsOf("id,weight,element,amount\na,5,x,2\n")).toContain('"amount" was ignored');
    expect(await warningsOf("id,weight,item,stock\na,5,x,2\n", { capacity: 2 })).toContain(
      '"stock" was ignored',
    );
  });

  test.each([
    ["id,item,qty\na,x,-2\n", 'line 2: a quantity cannot be negative, got "-2"'],
    ["id,item,qty\na,x,lots\n", "line 2: expected a number as the quantity"],
    ["id,items,qty\na,x;y,2\n", 'line 2: "qty" is "2", one number for several elements'],
    ["id,item 1,item 2,qty\na,x,y,2\n", "one number for several elements"],
    ["id,items,qty\na,x;y,2;3;4\n", "has 3 quantities for 2 elements"],
    ["id,item,qty\na,2 x tea,3\n", '"2 x tea" has a quantity too'],
    ["id,items\na,board 2 x 4;nail\n", '"board 2 x 4" may hold a quantity'],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

describe("a column that the limits name is a budget", () => {
  test("for sets, and even if it is the weight", async () => {
    const limits = await readLimits("element,max\nhours,40\nprice,9\n");
    expect(await modelIn("id,price,items,hours\na,5,2 x x;y,7.5\nb,4,x,\n", { limits })).toMatchObject({
      sets: ["a:5:2*x+y+5*price+7.5*hours", "b:4:x+4*price"],
      limits: ["hours:0..40", "price:0..9"],
    });
  });

  test("once for the rows of one set", async () => {
    const limits = await readLimits("element,max\nhours,40\n");
    expect(await listsIn("id,item,hours\na,x,7\nb,x,2\na,y,7\n", { limits })).toBe("x+y+7*hours / x+2*hours");
    expect(await refusal("id,item,hours\na,x,7\na,y,8\n", { limits })).toContain(
      'line 3: the id "a" is repeated',
    );
  });
});
