import { expect, test } from "vitest";
import { reportModelsScale } from "../src/report/models-scale.js";
import { reportModels } from "../src/report/models.js";
import { Page } from "../src/report/page.js";
import { View } from "../src/report/view.js";

function pageOf(report, instances, runs) {
  const usual = { solver: "threads-1", limit: 10, seed: 1, stop: "time", seconds: 10, feasible: true };
  const view = new View({
    instances: instances.map((facts) => ({ family: facts.name.split("/")[0], ...facts })),
    runs: runs.map((run) => ({ ...usual, ...run })),
  });
  const page = new Page();
  report(view, page);
  const section = (title) => new RegExp(`## ${title}\n([^#]*)`).exec(page.blocks.join("\n"))[1];
  return { ...page, summary: page.summary.join("\n"), section };
}

const NOTHING = { feasible: false, weight: 0 };

test("no solution loses to any cost, and covering is counted apart", () => {
  const names = ["partition/lost", "capacity/won", "partition/unsolved", "cover/tied"];
  const runs = [
    [NOTHING, { weight: 50 }],
    [{ weight: -9 }, { weight: -8 }],
    [NOTHING, NOTHING],
    [{ weight: 934.007916 }, { weight: 934.00791, unchecked: true }],
  ].flatMap(([ours, theirs], index) => [
    { instance: names[index], ...ours },
    { instance: names[index], solver: "cbc", ...theirs },
  ]);
  runs.push(...[-9, -7].map((weight, index) => ({ instance: names[1], seed: index + 2, weight })));
  const { summary, section } = pageOf(
    reportModels,
    names.map((name) => ({ name })),
    runs,
  );
  expect(summary).toContain(
    "matched or beat CBC on 2 of 3 partitioning and capacity files, and beat it on 1. " +
      "With its worst seed it matched or beat it on 1. On 1, neither had a solution.",
  );
  expect(summary).toContain("CBC on 1 of 1 covering files, and beat it on 0.");
  expect(section("Losses").match(/`.*/g)).toEqual(["`lost` | Cost at 10 s | CBC | no solution | 50 |"]);
  expect(section("Covering")).toContain("934.00791 †");
});

test("each target is judged under its own limit, and left out without its runs", () => {
  const instances = [
    { name: "partition/air03.mps.gz", best: 100 },
    { name: "partition/nw04.mps.gz", best: 100 },
    { name: "partition/air04.mps.gz", best: 1000 },
    { name: "partition/eil33-2.mps.gz", best: 1000 },
    { name: "capacity/mkp-0.25_1.mps.gz", best: -1000 },
    { name: "capacity/multi.mps.gz" },
  ];
  const [air03, nw04, air04, eil, mkp, multi] = instances.map(({ name }) => name);
  const proof = (instance, seconds, more) => ({ instance, seconds, weight: 100, optimal: true, ...more });
  const { summary, section, command } = pageOf(reportModels, instances, [
    proof(air03, 2),
    proof(air03, 1, { solver: "cbc" }),
    proof(nw04, 3),
    { instance: nw04, solver: "cbc", weight: 101 },
    { instance: air04, weight: 1003 },
    proof(air04, 40, { limit: 60, weight: 1000 }),
    { instance: eil, ...NOTHING },
    { instance: mkp, weight: -999 },
    { instance: multi, weight: -95, bound: -100 },
  ]);
  expect(summary).toContain("met on 1 of 2: `air03` 2 s against CBC's 1 s; `nw04` 3 s against CBC's none.");
  expect(summary).toContain("optimum in 10 s was met on 0 of 2: `air04` 0.3%; `eil33-2` no solution.");
  expect(summary).toContain("optimum in 60 s was met on 1 of 1: `air04` 40 s.");
  expect(summary).toContain("best known in 10 s was met on 1 of 1: `mkp-0.25_1` 0.1%.");
  expect(summary).toContain("met on 0 of 1: `multi` 5%.");
  expect(section("Losses")).toContain("`air03` | Time to a proof | CBC | 2 s | 1 s");
  expect(command.flags).toEqual(["--times 10"]);
});

test("a bound that a peer's solution refutes is called out", () => {
  const instance = "capacity/open";
  const summaryWith = (weight) =>
    pageOf(
      reportModels,
      [{ name: instance }],
      [
        { instance, weight: -5, bound: -7 },
        { instance, solver: "highs", weight },
      ],
    ).summary;
  expect(summaryWith(-7)).toContain("No solution of any solver refutes");
  expect(summaryWith(-8)).toContain("refutes a bound of setpack's on `open`");
});

test("the first answer of a large model is not the empty one", () => {
  const instances = [1e5, 1e6].map((sets) => ({ name: `${sets}`, family: "capacities", sets }));
  const runs = [0.1, 2].map((first, index) => ({
    instance: instances[index].name,
    ...{ weight: 97, bound: 100, megabytes: 1001, readSeconds: 0.9 },
    weights: [
      [0.01, 0],
      [first, 90],
    ],
  }));
  const { summary } = pageOf(reportModelsScale, instances, runs);
  expect(summary).toMatch(/gap under 5% .* was met .*: 3% after 10 s/);
  expect(summary).toMatch(/1,000 MB .* was \*\*missed\*\* .*: 1,001 MB/);
  expect(summary).toMatch(/ten times the sets was \*\*missed\*\* .*: 20×, or 2.9× with reading/);
});
