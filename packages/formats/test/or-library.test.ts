import { expect, test } from "vitest";
import { readInstance, type ReadOptions } from "../src/index.js";
import { bestOf, plainModel } from "./support/programs.js";
import { refusal, warningsOf } from "./support/reading.js";

/** Its best partition costs 19, and its best cover 16. */
const BY_COLUMN = "3 4\n12 2 1 2\n7 1 3\n20 3 1 2 3\n4 2 2 3\n";
const BY_ROW = "3 4\n12 7 20 4\n2\n1 3\n3\n1 3 4\n3\n2 3 4\n";
const LONG = `2 9\n${"12 2 1 2\n".repeat(9)}`;

async function outcomeOf(text: string, options?: ReadOptions): Promise<unknown[]> {
  const { instance, format, warnings } = await readInstance(text, options);
  return [format, bestOf(plainModel(instance)), ...warnings];
}

test("a partitioning file asks for each row once, at least cost", async () => {
  expect(plainModel((await readInstance("2 2\n1.5 1 1\n2.5 2 1 2\n")).instance)).toEqual({
    sense: "min",
    sets: [
      { id: "1", weight: 1.5, elements: ["1"], amounts: [1] },
      { id: "2", weight: 2.5, elements: ["1", "2"], amounts: [1, 1] },
    ],
    elements: ["1", "2"].map((id) => ({ id, min: 1, max: 1 })),
    count: { min: 0, max: null },
  });
});

test.each([
  ["plain", BY_COLUMN],
  ["wrapped", BY_COLUMN.replace("20 3 1 2 3", "20 3\n1 2\n3")],
  ["padded, with CRLF", `\n${BY_COLUMN.replaceAll("\n", " \r\n ")}\r\n`],
  ["with tabs and a comment", `# crews\n${BY_COLUMN.replaceAll(" ", "\t")}`],
])("a partitioning file is recognised: %s", async (_, text) => {
  expect(await outcomeOf(text)).toEqual(["orlib-partition", 19]);
});

test.each([
  [BY_ROW, { format: "scp" }, 16],
  [BY_COLUMN, { format: "scp" }, 16],
  [BY_ROW, { format: "scp", partition: true }, 19],
  [BY_COLUMN, { format: "orlib-partition", sense: "max" }, 20],
  [BY_COLUMN, { format: "orlib-partition", maxSets: 1 }, 20],
  [BY_COLUMN.replace("3 4", "4 4"), { format: "orlib-partition" }, null],
  ["2 1\n5\n1\n1\n0\n", { format: "scp" }, null],
] as const)("%j with %j has the optimum %s", async (text, options, best) => {
  expect(await outcomeOf(text, options)).toEqual([options.format, best]);
});

test.each([
  [LONG.slice(0, -12), {}, "ends after 7 of the 9 columns"],
  [
    BY_COLUMN.replace("7 1 3", "7 1 4"),
    { format: "orlib-partition" },
    "line 3: expected a row from 1 to 3, got 4",
  ],
  [
    BY_COLUMN.replace("12 2", "12 1"),
    { format: "orlib-partition" },
    "line 2: the list of 1 row does not end with a line",
  ],
  [`${BY_COLUMN}1 1 1\n`, { format: "orlib-partition" }, "line 6: the file goes on after the 4 columns"],
  ["90000000 1\n1 1 1\n", { format: "orlib-partition" }, "line 1: the header claims 90,000,000 rows"],
  [BY_ROW.replace("2 3 4", "2 3 5"), { format: "scp" }, "line 8: expected a column from 1 to 4, got 5"],
  [BY_COLUMN.replace("2 2 3", "2 2 9"), { format: "scp" }, "line 5: expected a row from 1 to 3, got 9"],
  [LONG.replace(/2\n$/, "3\n"), {}, "line 10: expected a row from 1 to 2, got 3"],
  ["3 3\n1 1 1\n1 1 2\n1 1 3\n", {}, "give --format orlib-partition or --format hmetis"],
] as const)("refuses %j with %j", async (text, options, message) => {
  expect(await refusal(text, options)).toContain(message);
});

test("a damaged partitioning file does not pass for an auction in silence", async () => {
  expect(await warningsOf(LONG.replace(/2 1 2\n$/, "1 1 2\n"))).toMatch(
    /orlib-partition\), it is damaged at line 10/,
  );
});

test("a likely covering file points to --format scp, in either layout", async () => {
  expect(await warningsOf(BY_ROW, { name: "scp41.txt" })).toContain("--format scp");
  expect(await warningsOf(BY_COLUMN, { name: "rail507" })).toContain("--format scp");
  expect(await warningsOf(BY_COLUMN, { name: "exact-cover.txt" })).toBe("");
  expect(await warningsOf(BY_COLUMN, { name: "rail507", format: "orlib-partition" })).toBe("");
});
