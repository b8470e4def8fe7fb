import { InputError, toSets } from "@setpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstance, type ReadOptions } from "../src/index.js";
import { timeSlotInstance, type TimeSlot } from "../src/time-slots/instance.js";
import { conflictsOf, refusal, setsIn, warningsOf } from "./support/reading.js";

async function clashes(text: string, options?: ReadOptions) {
  return conflictsOf(toSets((await readInstance(text, options)).instance));
}

/** Three slots over four ascending times. The first ends as the third starts, and the second overlaps both. */
const chain = ([a, b, c, d]: string[]) =>
  `id,start,end,weight\nx,"${a}","${c}",1\ny,"${b}","${d}",1\nz,"${c}","${d}",1\n`;
const CHAIN = ["1-2", "2-3"];

test("slots clash exactly if they overlap on a resource or share a request", async () => {
  const slot = fc.record({
    start: fc.integer({ min: -3, max: 8 }),
    length: fc.nat(5),
    resource: fc.uniqueArray(fc.constantFrom("p", "q", "r"), { minLength: 1 }),
    request: fc.constantFrom("", "", "p", "s"),
  });
  const property = fc.asyncProperty(
    fc.array(slot, { minLength: 1, maxLength: 12, size: "max" }),
    async (drawn) => {
      const slots = drawn.map((one) => ({ ...one, end: one.start + one.length }));
      const expected = conflictsOf(
        slots.map(({ start, length, resource, request }) => ({
          elements: [
            ...resource.flatMap((name) => Array.from({ length }, (_, step) => name + (start + step))),
            ...(request ? [request] : []),
          ],
        })),
      );
      const instance = timeSlotInstance(slots);
      const labels = Array.from({ length: instance.elementCount }, (_, element) => instance.labelOf(element));
      expect(new Set(labels).size).toBe(labels.length);
      expect(conflictsOf(toSets(instance))).toEqual(expected);
      const rows = slots.map(
        ({ start, end, resource, request }) => `${start},${end},${resource.join(";")},${request}\n`,
      );
      expect(await clashes(`start,end,rooms,request\n${rows.join("")}`)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the size follows the overlap, and not the length of the slots", () => {
  const slots = Array.from({ length: 5000 }, (_, at) => ({ start: at * 1e9, end: (at + 3) * 1e9 }));
  const { k, elementCount } = timeSlotInstance(slots);
  expect([k, elementCount]).toEqual([3, 4998]);
});

test("slots that nearly all overlap are refused at the limit", () => {
  const slots = Array.from({ length: 50_000 }, (_, at) => ({ start: at, end: at + 25_000 }));
  expect(() => timeSlotInstance(slots)).toThrow("more overlaps of time slots than the limit");
});

describe("times", () => {
  test.each([
    [["-1", "2.5", "9", "10"]],
    [["0,5", "2,25", "9", "1.000"]],
    [["8:00", "09:15:30", "10:00", "24:00"]],
    [["12 am", "11.30am", "12:00 PM", "1 p.m."]],
    [["9h", "9h30", "23:00", "0:00"]],
    [["22:00", "23:00", "24:30", "25:30"]],
    [["Mon 9:00", "Tuesday", "Fri 8am", "Sun 23:00"]],
    [["2024-02-28", "2024/2/29", "2024-03-01T00:00:00", "2024-03-01 00:00:00.250"]],
    [["2025-03-01T10:00+02:00", "2025-03-01 09:00Z", "2025-03-01 05:00:00-05", "2025-03-01 16:00 +0530"]],
    [["2/1/2025", "13/1/2025", "1/2/2025", "1/3/25 9:00"]],
    [["1/2/2025", "1/13/2025", "2/1/2025 9:00 AM", "2/1/2025 1:00 PM"]],
    [["31.12.2024", "01.01.2025", "02.01.2025, 08:00", "01-02-2025"]],
    [["9 Jan 2025", "Sat, February 1st, 2025", "03-Mar-25", "Sept 1, 2025 at 9am"]],
  ])("%j ascend", async (times) => {
    expect([await clashes(chain(times)), await warningsOf(chain(times))]).toEqual([CHAIN, ""]);
  });

  test("a date that can be read in two ways needs --dates", async () => {
    const text = "start,end\n01/02/2025,03/04/2025\n02/03/2025,02/03/2025 9:00\n01/05/2025,01/06/2025\n";
    expect(await refusal(text)).toBe(
      'line 2: "01/02/2025" can be read in two ways: give --dates day-first or --dates month-first',
    );
    expect(await clashes(text, { dates: "day-first" })).toEqual(["1-2"]);
    expect(await clashes(text, { dates: "month-first" })).toEqual(["1-2", "1-3"]);
  });

  test.each([
    ["date,start,end", "2025-03-01,9:00,11:00", "1 Mar 2025,10:00,12:00", "2025-03-02,9:00,11:00"],
    ["Day,From,To", "Mon,9:00,11:00", "monday,10:00,12:00", "Tue,9:00,11:00"],
    ["day,start hour,end hour", "1,9,11", "Day 1,10,12", "2,9,11"],
    [
      "Start Time,Start Date,End Date,End Time",
      "9:00 PM,3/13/2025,3/14/2025,9:00 AM",
      "8:00 AM,3/14/2025,3/14/2025,1:00 PM",
      "9:00 PM,3/14/2025,3/15/2025,9:00 AM",
    ],
    ["starts_at,endTime", "2025-03-01 9:00,11:00", "2025-03-01 10:00,0:00", "2025-03-02 0:00,11:00"],
  ])("days count under %j", async (...lines) => {
    const text = `${lines.join("\n")}\n`;
    expect([await clashes(text), await warningsOf(text)]).toEqual([["1-2"], ""]);
  });

  test("a night ends on the next day, with a warning", async () => {
    const text = "date,start,end\n2025-03-01,22:00,06:00\n2025-03-02,05:00,07:00\n";
    expect(await clashes(text)).toEqual(["1-2"]);
    expect(await warningsOf(text)).toBe('line 2: "22:00" to "06:00" was read as ending on the next day');
  });
});

describe("columns", () => {
  test("the elements name the resource, the time and the request", async () => {
    const text =
      "Bookings\n\nbooking;request;Room;Start;End;Price\na;r1;Hall;9:00;10:30;1,5\nb;r1;Lab;9:00;10:00;2\nc;;Hall;10:00;11:00;3\nTotal;;;;;6,5\n";
    expect(await setsIn(text)).toEqual([
      "a:1.5:Hall at 10:00+request: r1",
      "b:2:Lab at 9:00+request: r1",
      "c:3:Hall at 10:00",
    ]);
    expect((await readInstance(text)).used).toEqual({
      id: "booking",
      weight: "Price",
      start: "Start",
      end: "End",
      resource: "Room",
      request: "request",
    });
  });

  test.each([
    ["resource,start,end\np,1,3\np,2,4\np,4,5\nq,1,5\n", {}],
    ["car,check-in,check-out\np,1,3\np,2,4\np,4,5\nq,1,5\n", { resourceColumn: "car" }],
    ["items,start,end\np;q,1,3\nq,2,4\nr,1,5\n", { resourceColumn: "items" }],
    ["von,bis\n1,3\n2,4\n4,5\n", { startColumn: "von", endColumn: "bis" }],
    ["9:00,11:00\n10:00,12:00\n12:00,13:00\n", { startColumn: "1", endColumn: "2" }],
    [
      "Tag,von,bis\n13.1.25,9:00,11:00\n13.1.25,10:00,12:00\n14.1.25,9:00,11:00\n",
      { startColumn: "Tag,von", endColumn: "Tag,bis" },
    ],
    ["room,teacher,start,end\n1,2,1,3\n3,2,1,3\n2,1,1,3\n", { resourceColumn: "room,teacher" }],
    ["room 1,room 2,start,end\np,q,1,3\nq,,1,3\nr,,1,3\n", {}],
    ["room,start,end\nLab,1,3\nlab,2,4\n", { names: "loose" }],
    ["room,start,end\np,1,3\nq,2,4\n", { resourceColumn: "none" }],
    ["date,start,end\n1970-01-02,172000,173000\n1970-01-03,172900,174000\n", {}],
    ["job,start,end\np,1,2\np,3,4\nq,5,6\n", { requestColumn: "job" }],
  ] as [string, ReadOptions][])("only the first two rows of %j clash", async (text, options) => {
    expect(await clashes(text, options)).toEqual(["1-2"]);
  });

  test("a table with elements keeps its meaning", async () => {
    expect(await setsIn("id,start,end,items\na,1,2,x\nb,3,4,x\n")).toEqual(["a:1:x", "b:1:x"]);
    expect(await setsIn("id,start,end,resource\na,Oslo,Rome,x\n")).toEqual(["a:1:x"]);
    expect(await setsIn("id,start,end\na,1,2\n", { elementsColumn: "start,end" })).toEqual(["a:1:1+2"]);
  });

  test.each([
    ["start,end\n2025-03-01,2025-03-01\n", "1 slot of no length, the first on line 2"],
    ["room,start,end\nLab,1,3\nlab,2,4\n", "different resources; if they are the same, give --names loose"],
    ["aircraft,start,end,value\np,1,3,1\nq,2,4,1\n", 'give --resource-column "aircraft"'],
    ["room,teacher,start,end,value\np,k,1,3,1\nq,k,2,4,1\n", 'slots with "k" may overlap'],
    ["id,customer,start,end,value\na,k,1,2,1\nb,k,2,4,1\n", 'give --request-column "customer"'],
    ["week,day,start,end,value\n1,Mon,1,2,1\n2,Mon,1,2,1\n", '"week" was not used'],
  ])("%j gets a warning", async (text, warning) => {
    expect(await warningsOf(text)).toContain(warning);
  });
});

test.each([
  ["start,end\n1,2\n5,3\n", {}, 'line 3: the slot from "5" to "3" ends before it starts'],
  ["start,end\n22:00,02:00\n", {}, "if it passes midnight"],
  ["date,start,end\n2025-03-01,11:00,1:00\n", {}, "ends before it starts"],
  ["start,end\n1,2\n3,\n", {}, 'line 3: the row has nothing under "end"'],
  ["start,end,room\n1,2,p\n3,4,\n", {}, 'line 3: the row has nothing under "room"'],
  ["start,end,value\n1,2,\n", {}, "line 2: the row has no weight"],
  [
    "start,end\n2025-02-28,2025-02-30\n",
    {},
    'line 2: expected a number, a date or a time such as 2025-03-01 09:30, got "2025-02-30"',
  ],
  ["start,end\n25-03-01,25-03-02\n", {}, 'got "25-03-01"'],
  ["start,end\n9:00,13:00 pm\n", {}, 'got "13:00 pm"'],
  ["start,end\nOslo,Rome\n", {}, "give --elements-column"],
  ["start,end\n9,10:00\n", {}, "starts at a number, but ends at a time of day"],
  ["start,end\n2025-03-01,2025-03-02\n2025-03-01 9:00Z,2025-03-01 10:00Z\n", {}, "line 3: the slot"],
  [
    "start,end\n13/1/2025,1/14/2025\n",
    {},
    '"1/14/2025" can only be month-first, but "13/1/2025" is day-first',
  ],
  ["start,end\n13/1/2025,14/1/2025\n", { dates: "month-first" }, "but --dates is month-first"],
  ["day,start,end\nMon/Wed,9:00,10:00\n", {}, 'line 2: expected one date, weekday or day number under "day"'],
  ["job,start,end\np,1,2\np,3,4\n", {}, 'give --request-column "job"'],
  ["room,machine,start,end\np,q,1,2\n", {}, "give --resource-column"],
  ["room,capacity,start,end\np,2,1,2\n", {}, "give --capacity or --limits"],
  ["id,from,to,weight\na,1,2,5\n", { format: "csv" }, "--start-column and --end-column for time slots"],
  ["id,start,weight\na,1,5\n", { startColumn: "start" }, "need a start and an end"],
  ["start,end,items\n1,2,x\n", { startColumn: "start", elementsColumn: "items" }, "take --resource-column"],
  ["id,items\na,x\n", { dates: "day-first" }, "--dates is for time slots"],
  ["start,end\n1,2\n", { weight: "size" }, "--weight size"],
] as [string, ReadOptions, string][])("refuses %j", async (text, options, message) => {
  expect(await refusal(text, options)).toContain(message);
});

test("a damaged table gives slots or a clear error", async () => {
  const text = "id,date,start,end,room,request\na,13/1/2025,9:00,10:30,p,r\nb,2025-01-13,22:00,2am,q,r\n";
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(3), fc.constantFrom("", ...'\n,:/-" 07Z'));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = edits.reduce((was, [at, cut, put]) => was.slice(0, at) + put + was.slice(at + cut), text);
    return readInstance(damaged, { name: "slots.csv" }).then(
      ({ instance }) => void expect(JSON.stringify(toSets(instance))).not.toMatch(/undefined|null|NaN/),
      (error) => void expect([error instanceof InputError, error.file]).toEqual([true, "slots.csv"]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

describe("timeSlotInstance", () => {
  test("takes Dates, text with a zone, and any ids", () => {
    const id = { seat: 1 };
    const instance = timeSlotInstance<unknown>([
      { id, weight: 2, start: new Date("2025-03-01T09:00Z"), end: new Date("2025-03-01T10:00Z") },
      { weight: 3, start: "2025-03-01 10:30+01:00", end: "12:00" },
    ]);
    expect(instance.idOf(0)).toBe(id);
    expect([[...instance.weights], conflictsOf(toSets(instance))]).toEqual([[2, 3], ["1-2"]]);
    expect(timeSlotInstance([]).setCount).toBe(0);
  });

  test("takes the order of dates", () => {
    const slots = [{ start: "01/02/2025", end: "02/01/2025" }];
    expect(() => timeSlotInstance(slots)).toThrow("can be read in two ways");
    expect(() => timeSlotInstance(slots, { dates: "day-first" })).toThrow("ends before it starts");
    expect(timeSlotInstance(slots, { dates: "month-first" }).setCount).toBe(1);
  });

  test.each([
    [null, "expected a list of time slots"],
    [[null], "slot 1: expected an object"],
    [[{ id: "a", start: NaN, end: 1 }], 'slot "a": the start must be a finite number'],
    [[{ start: new Date(0), end: new Date(NaN) }], "an invalid Date"],
    [[{ start: new Date(0), end: "10:00" }], "but ends at a time of day"],
    [[{ start: 0, end: 1, resource: {} }], "a resource must be a string or a number"],
    [
      [
        { start: 0, end: 1, resource: "p" },
        { start: 0, end: 1 },
      ],
      "slot 2: it has no resource",
    ],
  ])("refuses %j", (slots, message) => {
    expect(() => timeSlotInstance(slots as TimeSlot[])).toThrow(message);
  });
});
