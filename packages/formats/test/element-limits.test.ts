import { verify } from "@setpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstance, readLimits, timeSlotInstance, type Input, type ReadOptions } from "../src/index.js";
import { modelIn, modelOf, refusal, warningsOf } from "./support/reading.js";
import { workbook } from "./support/samples.js";

const BIDS = "id,bidder,price,items\na,north,5,tea;Café\nb,north,4,tea;4\n";
const limitsIn = (input: Input) => readLimits(input, { name: "limits.csv" });

async function rowsIn(input: Input) {
  return (await limitsIn(input)).rows.map(({ element, min, max }) => `${element}:${min}..${max}`).join(" ");
}

describe("options", () => {
  test("apply to a format that has no limits of its own", async () => {
    const options = { sense: "min", partition: true, minSets: 1, maxSets: 2 } as const;
    const { instance, summary } = await readInstance("2 2 1\n5 1 2\n4 2\n", options);
    expect(modelOf(instance)).toMatchObject({ limits: ["1:1..1", "2:1..1"], sense: "min", count: "1..2" });
    expect(summary).toContain("least total cost; exactly 1 of each element; 1 to 2 of the sets");
  });

  test("that change nothing leave a plain packing", async () => {
    const { instance } = await readInstance(BIDS, {
      sense: "max",
      capacity: 1,
      partition: false,
      minSets: 0,
    });
    expect(instance.constraints).toBeUndefined();
  });

  test("leave requests at one, unless the limits name them", async () => {
    const json = '[{"elements": ["tea"], "bidder": "north"}]';
    for (const text of ["items,bidder\ntea,north\n", json]) {
      const read = async (options: ReadOptions) =>
        (await modelIn(text, { requestColumn: "bidder", ...options })).limits;
      expect(await read({ capacity: 3 })).toEqual(["tea:0..3"]);
      expect(await read({ partition: true })).toEqual(["tea:1..1"]);
      for (const name of ["north", "bidder: north"])
        expect(await read({ limits: await limitsIn(`element,max\n${name},2\n`) })).toEqual([
          "bidder: north:0..2",
        ]);
    }
  });

  test("make a cost the weight only if it is minimised", async () => {
    expect((await modelIn("id,cost,items\na,7,x\n", { sense: "min" })).sets).toEqual(["a:7:x"]);
    expect((await modelIn('{"bids": [{"cost": 7, "items": ["x"]}]}', { sense: "min" })).sets).toEqual([
      "1:7:x",
    ]);
    expect((await modelIn("id,cost,items\na,7,x\n")).sets).toEqual(["a:1:x"]);
  });

  test.each([
    [BIDS, { capacity: -1 }, "--capacity must be a number of at least 0"],
    [BIDS, { capacity: NaN }, "--capacity must be a number of at least 0"],
    [BIDS, { capacity: 2, partition: true }, "cannot go with --capacity"],
    [BIDS, { minSets: 1.5 }, "--min-sets must be a whole number"],
    [BIDS, { minSets: 3, maxSets: 2 }, "--min-sets 3 is more than --max-sets 2"],
    [BIDS, { limits: "limits.csv" }, "limits must be what readLimits returns"],
    ["2 2 1\n5 1 2\n4 2\n", { format: "hmetis", quantityColumn: "n" }, "--quantity-column is for"],
    ['{"each": {"min": 1}, "sets": [["x"]]}', { capacity: 0.5 }, "--capacity 0.5 is less than the min of 1"],
    ['{"count": {"max": 1}, "sets": [["x"]]}', { minSets: 2 }, "--min-sets 2 is more than the 1"],
    ["p edge 2 1\ne 1 2\n", { capacity: 2 }, "a graph has only conflicts"],
    ["start,end\n1,2\n", { partition: true }, "it needs --request-column"],
  ] as [string, ReadOptions, string][])("are refused for %j as %j", async (text, options, message) => {
    expect(await refusal(text, options)).toContain(message);
  });
});

describe("a table of limits", () => {
  test.each([
    ["element,min,max\ntea,1,5\nvan,,no limit\nann,1,\n", "tea:1..5 van:0..null ann:1..1"],
    ["Stock in May\n\nItem;Capacity (kg)\ntea;1,5\nvan;1.200\n", "tea:0..1.5 van:0..1200"],
    ["Max\tRoom\tMinimum\n∞\tHall, east\t2\n", "Hall, east:2..null"],
    ["id,item,min qty,max qty\n1,tea,2,inf\n", "tea:2..null"],
    ["item,max\ntea,0.1\njam,0.2\nTotal,0.3\n", "tea:0..0.1 jam:0..0.2"],
    ["item,max\ntea,1\ntotal,9\n", "tea:0..1 total:0..9"],
    [",exactly\ntea,2\n", "tea:2..2"],
    ["good|supply\n# May\ntea|3\ngood|supply\n", "tea:0..3"],
  ])("%j", async (text, rows) => {
    expect(await rowsIn(text)).toBe(rows);
    expect(await rowsIn(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).toBe(rows);
  });

  test("is found among the sheets of a workbook", async () => {
    const book = workbook({
      Bids: [
        ["id", "items"],
        ["a", "tea"],
      ],
      Stock: [
        ["item", "max"],
        ["tea", 2.125],
      ],
    });
    const limits = await limitsIn(book);
    expect(limits.warnings).toEqual([]);
    expect((await modelIn(book, { limits })).limits).toEqual(["tea:0..2.125"]);
  });

  test("comes before the other options, and matches names as the instance does", async () => {
    const limits = await limitsIn("element,max\nCafe\u0301,2\n4.0,3\n");
    expect((await modelIn(BIDS, { limits, partition: true })).limits).toEqual([
      "4:0..3",
      "Café:0..2",
      "tea:1..1",
    ]);
    const loose = { limits: await limitsIn("element,max\nTEA,2\n"), names: "loose" } as const;
    expect((await modelIn(BIDS, loose)).limits).toEqual(["tea:0..2"]);
  });

  test("passes its warnings on", async () => {
    const limits = await limitsIn("element,min,max,stock\ntea,1,,4\n");
    const warnings = await warningsOf(BIDS, { limits });
    expect(warnings).toContain('limits.csv: "stock" was ignored');
    expect(warnings).toContain("limits.csv: line 2: an empty max was read as 1");
  });

  test.each([
    ["tea,2\n", "line 1: a table of limits needs a header"],
    ["item,capacity,stock\ntea,1,2\n", 'line 1: each of "capacity", "stock" could be the max'],
    ["element,max\ntea,-1\n", 'line 2: "tea": the max must be at least 0'],
    ["element,min\ntea,2\n", 'line 2: "tea": min 2 is more than max 1, which is the default'],
    ["element,max\ntea,lots\n", 'line 2: expected a number or "no limit" as the max, got "lots"'],
    ["element,max\ntea,NaN\n", 'line 2: expected a number or "no limit" as the max, got "NaN"'],
    ["element,max\ntea,n/a\n", 'line 2: expected a number or "no limit" as the max, got "n/a"'],
    ["element,max\ntea,-\n", 'line 2: expected a number or "no limit" as the max, got "-"'],
    ["element,min\ntea,<NA>\n", 'line 2: expected a number as the min, got "<NA>"'],
    ["element,max\ntea,1,5\n", "line 2: the row has more cells"],
    ["element,max\n,5\n", 'line 2: the row has nothing under "element"'],
    ["element,max\ntea,2\ntea,3\n", 'line 3: "tea" has its limits given twice'],
    ["element,max\ntea,2\nvan,3\n", 'line 3: "van" has a limit, but no set uses it'],
    [
      "element,max\nTea,2\n",
      'line 2: "Tea" has a limit, but no set uses it; if it is "tea", give --names loose',
    ],
  ])("is refused as %j", async (text, message) => {
    const reading = limitsIn(text).then((limits) => readInstance(BIDS, { name: "bids.csv", limits }));
    await expect(reading).rejects.toThrow(`limits.csv, ${message}`);
  });
});

describe("time slots", () => {
  test("may be chosen exactly if no room is ever overfull and no request is granted twice", async () => {
    const slot = fc.record({
      room: fc.constantFrom("hall", "lab"),
      start: fc.nat(6),
      length: fc.integer({ min: 1, max: 4 }),
      seats: fc.integer({ min: 1, max: 3 }),
      request: fc.nat(12),
      isChosen: fc.boolean(),
    });
    const limits = await limitsIn("room,capacity\nhall,5\n");
    const property = fc.asyncProperty(fc.array(slot, { maxLength: 8 }), async (slots) => {
      const rows = slots.map(
        (one, id) => `${id},${one.room},${one.start},${one.start + one.length},${one.seats},${one.request}\n`,
      );
      const text = `id,room,start,end,qty,request\nlate,hall,20,21,1,99\n${rows.join("")}`;
      const { instance } = await readInstance(text, { limits, capacity: 3 });
      const chosen = slots.filter(({ isChosen }) => isChosen);
      const load = (room: string, time: number) =>
        chosen
          .filter((one) => one.room === room && one.start <= time && time < one.start + one.length)
          .reduce((total, { seats }) => total + seats, 0);
      const fits = chosen.every(({ start }) => load("hall", start) <= 5 && load("lab", start) <= 3);
      const areDistinct = new Set(chosen.map(({ request }) => request)).size === chosen.length;
      const ids = slots.flatMap(({ isChosen }, id) => (isChosen ? [String(id)] : []));
      expect(verify(instance, ids).violations.length === 0).toBe(fits && areDistinct);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("in a partition grant every request", async () => {
    const text = "request,room,start,end\nchoir,hall,1,3\nchoir,lab,1,3\n";
    expect((await modelIn(text, { partition: true })).limits).toEqual(["request: choir:1..1"]);
  });

  test("have limits by the names of their resources", async () => {
    const text = "room,teacher,day,start,end\n1,1,Mon,1,3\n1,ann,Tue,1,3\n";
    const read = async (row: string) =>
      (
        await modelIn(text, {
          resourceColumn: "room,teacher",
          limits: await limitsIn(`element,min,max\n${row}\n`),
        })
      ).limits;
    expect(await read("room 1,0,2")).toEqual(["room 1 on Mon at 1:0..2", "room 1 on Tue at 1:0..2"]);
    expect(await read("ann,0,2")).toEqual(["teacher ann on Tue at 1:0..2"]);
    await expect(read("1,0,2")).rejects.toThrow('could be "room 1" or "teacher 1"');
    await expect(read("ann,1,2")).rejects.toThrow("can have a max but no min");
  });

  test("take a capacity in a program too", () => {
    const instance = timeSlotInstance([{ start: 1, end: 2, resource: "hall", request: "r" }], {
      capacity: 2,
    });
    expect(modelOf(instance).limits).toEqual(["hall at 1:0..2"]);
  });
});
