import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { fileCase } from "../src/cases.js";
import { generateModel, loadModel, modelCases } from "../src/models/cases.js";
import { readMps } from "../src/models/mps.js";
import { cbcSeries, findCbc } from "../src/peers/cbc.js";
import { highsModelSeries } from "../src/peers/highs-model.js";
import { modelSeries } from "../src/runs/model.js";

const folder = mkdtempSync(join(tmpdir(), "setpack-bench-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const cbc = findCbc();
if (!cbc) process.stderr.write("Skipping CBC, which is not on the PATH (Debian: coinor-cbc).\n");

function save(file, text) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), file.endsWith(".gz") ? gzipSync(text) : text);
}

const KNAPSACK = `* A comment
NAME knapsack FREE
ROWS
 N cost
 L room
 G need
COLUMNS
 M1 'MARKER' 'INTORG'
 a cost -5.5 room 3
 b cost -4 room 2
 c cost -3
 c room 2 need 1
 M2 'MARKER' 'INTEND'
RHS
 rhs room 5 need 1
BOUNDS
 UP bnd a 1
 UP bnd b 1
 BV bnd c
ENDATA
`;
const TABLE_FLAGS = "--elements-column riders --weight-column time --sense min --partition";

describe.each([
  ["capacity/knapsack.mps.gz", "", KNAPSACK, -8.5],
  ["partition/crews.txt", "", "3 4\n5 2 1 2\n4 1 3\n11 3 1 2\n3\n1 2 2 3\n", 9],
  ["partition/rides.csv", TABLE_FLAGS, 'riders,time\n[7],4\n[9],5\n"[7, 9]",8\n', 8],
  ["cover/cover.txt", "--format scp", "3 3\n2 3 6\n2 1 3\n3 1 2 3\n2 2 3\n", 5],
  ["partition/triangle.txt", "--format orlib-partition", "3 3\n1 2 1 2\n1 2 2 3\n1 2 1 3\n", undefined],
])("%s", (file, flags, text, best) => {
  const expected =
    best === undefined ? { stop: "infeasible", feasible: false } : { stop: "optimal", weight: best };
  const solve = (seriesOf) => {
    save(file, text);
    return seriesOf(loadModel({ ...fileCase(folder, file, flags), best }, folder)).run(60, 1);
  };

  test("by setpack", async () => {
    expect(await solve((subject) => modelSeries("threads-1", subject, [60]))).toMatchObject(expected);
  });

  test("by HiGHS", async () => {
    expect(await solve((subject) => highsModelSeries(subject, [60]))).toMatchObject(expected);
  });

  test.skipIf(!cbc)("by CBC", async () => {
    expect(await solve((subject) => cbcSeries(cbc, subject, [60]))).toMatchObject(expected);
  });
});

test("a solution of another model than the bench has read is a wrong answer", async () => {
  save("capacity/changed.mps", KNAPSACK);
  const subject = loadModel(fileCase(folder, "capacity/changed.mps"), folder);
  save("capacity/changed.mps", KNAPSACK.replace("room 5", "room 7"));
  await expect(modelSeries("setpack", subject, [60]).run(60, 1)).rejects.toThrow("is 7, above its max 5");
});

test.each([
  ["BOUNDS", "RANGES\n range room 2\nBOUNDS", "section RANGES"],
  ["ROWS", "OBJSENSE\n MAX\nROWS", "section OBJSENSE"],
  ["UP bnd b 1", "UP bnd b 2", "UP bound on b"],
  ["UP bnd b 1", "FX bnd b 1", "FX bound on b"],
  ["rhs room 5", "rhs cost 5", "cost is not a constraint"],
  [" M1 'MARKER' 'INTORG'\n", "", "a is not marked as an integer"],
  ["ENDATA", "", "ends before ENDATA"],
])("the bench refuses MPS with %j changed to %j", (from, to, message) => {
  expect(() => readMps(KNAPSACK.replace(from, to))).toThrow(message);
});

test("the bench refuses options that its own readers would drop", () => {
  save("capacity/flagged.mps", KNAPSACK);
  const flagged = fileCase(folder, "capacity/flagged.mps", "--max-sets 1");
  expect(() => loadModel(flagged, folder)).toThrow("options maxSets");
});

test("models.csv gives the cases of three folders, and an empty best is unknown", () => {
  const header = "file,options,sense,best,optimal\n";
  save("models.csv", `${header}cover/a.txt,,min,-4,yes\ncapacity/b.mps,,min,,no\npools/c.json,,max,5,yes\n`);
  expect(modelCases(folder)).toMatchObject([
    { name: "cover/a.txt", best: -4, proved: true },
    { name: "capacity/b.mps", best: undefined, proved: false },
  ]);
  save("models.csv", `${header}cover/a.txt,,max,4,yes\n`);
  expect(() => modelCases(folder)).toThrow("must be min");
});

test("a generated model and its plain packing have the same sets, and setpack reads both", async () => {
  const [columns, capacities, weights] = [[], [], []];
  for (const capacity of [4, 1]) {
    const subject = generateModel({ name: "", family: "", sets: 50, capacity }, folder);
    columns.push(readFileSync(subject.mpsPath, "utf8").split("RHS")[0]);
    capacities.push(Math.max(...subject.instance.max));
    weights.push((await modelSeries("setpack", subject, [60]).run(60, 1)).weight);
  }
  expect(columns[0]).toBe(columns[1]);
  expect(capacities).toEqual([4, 1]);
  expect(weights[0]).toBeGreaterThan(weights[1]);
  expect(weights[1]).toBeGreaterThan(0);
});
