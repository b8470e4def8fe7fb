import { toSets } from "@setpack/core";
import { Random } from "@setpack/core/internal";
import { describe, expect, test } from "vitest";
import { readInstance } from "../src/index.js";
import { conflictsOf, refusal, setsIn, warningsOf } from "./support/reading.js";

test.each([
  ["spp, with a set in no row", "2 3\n4 5 6\n2\n1 2\n1\n2\n", ["1:4:1", "2:5:1+2", "3:6:"]],
  ["spp, wrapped", "2 3\n4 5\n6\n2\n1\n2\n1 2\n", ["1:4:1", "2:5:1+2", "3:6:"]],
  ["hMETIS", "2 5\n1 2\n5 2 2\n", ["1:1:1+2", "2:1:5+2"]],
  ["hMETIS with both weights", "2 2 11\n7 1 2\n8 2\n3\n4\n", ["1:7:1+2", "2:8:2"]],
  ["hMETIS with far numbers", "1 90000000\n90000000 7\n", ["1:1:90000000+7"]],
  ["CATS with a short header", "2 2 #\n0 1.5 0 7 #\n5 3000000000 1 #", ["0:1.5:0+7", "5:3000000000:1"]],
  ["Lau-Goh without a header", "\n1.500 1 2\n2.000 3\n", ["1:1.5:1+2", "2:2:3"]],
  ["Lau-Goh with whole prices", "3 2\n50 1 2\n70 3\n", ["1:50:1+2", "2:70:3"]],
  ["Lau-Goh with small whole prices", "30 2\n1 9 30\n2 3\n", ["1:1:9+30", "2:2:3"]],
  ["Lau-Goh with decimal commas", "3 2\n1,500 1 2\n1200,250 3\n", ["1:1.5:1+2", "2:1200.25:3"]],
])("reads %s", async (_, text, sets) => {
  expect(await setsIn(text)).toEqual(sets);
});

test.each([
  ["2 3\n1 2\n1 4\n", "line 3: expected a vertex from 1 to 3, got 4"],
  ["% one\n2 3\n% two\n1 2\n0 1\n", "line 5: expected a vertex from 1 to 3, got 0"],
  ["3 5\n1 2\n1 4\n", "line 3: the file ends after 2 of the 3 hyperedges"],
  ["1 5\n1 2\n1 4\n", "line 3: the file goes on after the 1 hyperedge"],
  ["1 5 1\nNaN 1 2\n", 'line 2: expected a number, got "NaN"'],
  ["1 5 1\n1e999 1 2\n", "line 2: the number"],
  ["1 2 10\n1 2\n5\n", "ends after 1 of the 2 vertex weights"],
  ["2 3\n4 5 6\n2\n1 2\n1\n4\n", "line 6: expected a column from 1 to 3, got 4"],
  ["3 2\n1,500 1 2\n2,250 3\n", "--decimal point for 1500, or --decimal comma for 1.5"],
  ["goods 2\nbids 2\n0 1 0 #\n0 1 1 #\n", 'line 4: the id "0" is repeated; it was first on line 3'],
  ["goods 2\nbids 1\ndummy 1\n0 1 3 #\n", "line 4: expected a good from 0 to 2"],
  ["goods 2\nbids 1\n0 1 1\n", 'does not end with "#"'],
  ["goods 2\nbids 2\n0 1 1 #\n", "ends after 1 of the 2 bids"],
  ["3 3\n2 3\n1 3\n1 2\n", "give --format metis or --format hmetis"],
  ["4 6\n2 3 4\n1 3 4\n1 2 4\n1 2\n", "line 4: vertex 3 lists 4, but 4 does not list 3"],
  ["stray\ngoods 2\nbids 1\n0 1 1 #\n", 'line 1: expected "goods", "bids" or "dummy"'],
  ["p edge 2 2\ne 1 2\n", "ends after 1 of the 2 edges"],
  ["p edge 2 1\ne 1 3\n", "line 2: expected a vertex from 1 to 2"],
  ["p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex 1 is given a weight twice"],
])("refuses %j", async (text, message) => {
  expect(await refusal(text)).toContain(message);
});

test("the name or --format settles a file that is both a graph and a hypergraph", async () => {
  const text = "3 3\n2 3\n1 3\n1 2\n";
  expect((await readInstance(text, { name: "A.GRAPH.gz" })).format).toBe("metis");
  expect((await readInstance(text, { name: "a.hgr" })).format).toBe("hmetis");
  expect((await readInstance(text, { name: "a.hgr", format: "metis" })).format).toBe("metis");
});

test("the dummy goods of an auction keep its bids apart, however many there are of the real goods", async () => {
  const text = "goods 1\nbids 2\ndummy 1\n0 5 0 1 #\n1 4 0 1 #\n";
  expect((await readInstance(text, { capacity: 3 })).instance.constraints?.max).toEqual(
    Float64Array.of(3, 1),
  );
  expect((await readInstance(text, { partition: true })).instance.constraints?.min).toEqual(
    Float64Array.of(1, 0),
  );
});

describe("a file cut short is never taken for another format", () => {
  const random = new Random(1);
  const some = (count, limit) => [...new Set(Array.from({ length: count }, () => 1 + random.below(limit)))];
  const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
  const ring = (at) => [1, 2, 12, 13].map((step) => ((at + step) % 14) + 1).join(" ");
  const row = (list) => `${list.length}\n${list.join(" ")}`;
  test.each([
    ["spp", `12 20\n${lines(1, () => Array(20).fill(3).join(" "))}${lines(12, () => row(some(4, 20)))}`],
    ["hmetis", `20 12\n${lines(20, () => [12, ...some(3, 11)].join(" "))}`],
    ["lau-goh", `12 20\n${lines(20, () => `${1 + random.below(9)}.000 ${some(3, 12).join(" ")}`)}`],
    ["metis", `14 28\n${lines(14, ring)}`],
  ])("%s", async (format, text) => {
    expect((await readInstance(text)).format).toBe(format);
    const lastLine = text.lastIndexOf("\n", text.length - 2);
    for (let end = 1; end < text.length - 1; end++) {
      const cut = text.slice(0, end);
      if (end <= lastLine + 1 || format === "metis") await refusal(cut);
      else {
        const outcome = await readInstance(cut).then(
          ({ warnings }) => warnings.join(),
          () => "cut short",
        );
        expect(outcome).toContain("cut short");
      }
    }
  });
});

describe("graphs", () => {
  const conflicts = async (text, options?) =>
    conflictsOf(toSets((await readInstance(text, options)).instance));

  test.each([
    ["METIS with an isolated vertex", "4 2\n3\n\n1 4\n3\n"],
    ["METIS with edge weights", "4 2 011\n1 3 9\n1\n1 1 9 4 9\n1 3 9\n"],
    ["DIMACS", "p edge 4 2\ne 1 3\ne 4 3\n"],
    ["DIMACS with each edge twice", "p col 4 2\ne 1 3\ne 3 1\ne 4 3\ne 3 4\n"],
  ])("%s keeps its edges, and its complement the others", async (_, text) => {
    expect(await conflicts(text)).toEqual(["1-3", "3-4"]);
    expect(await conflicts(text, { complement: true })).toEqual(["1-2", "1-4", "2-3", "2-4"]);
  });

  test("a clique is one element", async () => {
    expect((await readInstance("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n")).instance.elementCount).toBe(1);
  });

  test("a clique file without --complement is pointed out", async () => {
    expect(await warningsOf("p edge 2 1\ne 1 2\n", { name: "a.clq" })).toContain("--complement");
  });
});
