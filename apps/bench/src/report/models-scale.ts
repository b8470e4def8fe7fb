import type { Facts } from "../results.js";
import { modelGap, share, verdict } from "./model-figures.js";
import type { Finding } from "./model-targets.js";
import { reportOverruns } from "./overruns.js";
import type { Page } from "./page.js";
import { full, megabytes, percent, seconds, times } from "./text.js";
import { LABELS, type Cell, type View } from "./view.js";

export const SCALE_LIMITS = [10];

/** The two families of the suite. */
export const CAPACITIES = "capacities";
export const PLAIN = "plain packing";

/** The targets hold for the largest model, and the growth is from a tenth of its sets. */
const TARGET = { sets: 1_000_000, gap: 0.05, megabytes: 1000, growth: 15 };

/** The first solution that is worth anything: choosing no set keeps every capacity. */
function firstAnswer(cell: Cell): number {
  return cell.median(({ weights }) => weights?.find(([, weight]) => weight > 0)?.[0] ?? Infinity);
}

function reading(cell: Cell): number {
  return cell.median(({ readSeconds = NaN }) => readSeconds);
}

function cellOf(view: View, solver: string, family: string, sets: number): Cell | undefined {
  return view.cells(solver).find(({ facts }) => facts.family === family && facts.sets === sets)?.cell;
}

function sizeSentence(solver: string, { sets }: Facts, cell: Cell, plain?: Cell): string {
  const figures = (of: Cell): string[] => [
    seconds(firstAnswer(of)),
    share(modelGap(of)),
    megabytes(of.megabytes),
  ];
  const [first, gap, memory] = figures(cell);
  return (
    `${full(sets)} sets with capacities (${LABELS[solver]}): the first answer came after ${first}. With a limit of ` +
    `${seconds(cell.limit)} the gap ended at ${gap}, and memory peaked at ${memory}.` +
    (plain ? ` As a plain packing: ${figures(plain).join(", ")}.` : "")
  );
}

function assess(view: View, solver: string): (Finding & { aim: string })[] {
  const large = cellOf(view, solver, CAPACITIES, TARGET.sets);
  const small = cellOf(view, solver, CAPACITIES, TARGET.sets / 10);
  if (!large) return [];
  const findings = [
    {
      aim: `a gap under ${percent(TARGET.gap)} on ${full(TARGET.sets)} sets`,
      figure: `${share(modelGap(large))} after ${seconds(large.limit)}`,
      isMet: modelGap(large) < TARGET.gap,
    },
    {
      aim: `at most ${megabytes(TARGET.megabytes)} on ${full(TARGET.sets)} sets`,
      figure: megabytes(large.megabytes),
      isMet: large.megabytes <= TARGET.megabytes,
    },
  ];
  if (!small) return findings;
  const growth = firstAnswer(large) / firstAnswer(small);
  const withReading = (reading(large) + firstAnswer(large)) / (reading(small) + firstAnswer(small));
  return findings.concat({
    aim: `at most ${times(TARGET.growth)} the time to a first answer for ten times the sets`,
    figure: `${times(growth)}, or ${times(withReading)} with reading`,
    isMet: growth <= TARGET.growth && firstAnswer(small) < Infinity,
  });
}

export function reportModelsScale(view: View, page: Page): void {
  page.introduction.push(
    "This suite measures time and memory as a model grows. The sets are random 4-sets with weights from 1 to 100. An " +
      "element lies in 25 of them on average, and has a capacity from 1 to 4. The baseline is the plain packing of " +
      "the same sets, in which every capacity is 1. It is another problem, so its weight is not comparable.",
    "Both are read from an MPS file that the bench writes. The time limit and the time to the first answer start " +
      "after reading, and the peak memory includes it. A figure is the median over the seeds.",
  );
  page.nameLimits(view.limits(view.solvers[0]), SCALE_LIMITS);
  for (const solver of view.solvers) {
    for (const { facts, cell } of view.cells(solver)) {
      if (facts.family !== CAPACITIES) continue;
      page.summary.push(sizeSentence(solver, facts, cell, cellOf(view, solver, PLAIN, facts.sets)));
    }
    for (const { aim, figure, isMet } of assess(view, solver))
      page.summary.push(`The target of ${aim} was ${verdict(isMet)} (${LABELS[solver]}): ${figure}.`);
  }
  page.heading("Results");
  page.table(
    ["Solver", "Sets", "Model", "Limit", "Reading", "First answer", "Weight", "Bound", "Gap", "Peak memory"],
    view.solvers.flatMap((solver) =>
      view
        .cells(solver)
        .map(({ facts, cell }) => [
          LABELS[solver],
          full(facts.sets),
          facts.family,
          ...[cell.limit, reading(cell), firstAnswer(cell)].map(seconds),
          ...[cell.weight, cell.median(({ bound = NaN }) => bound)].map(full),
          share(modelGap(cell)),
          megabytes(cell.megabytes),
        ]),
    ),
  );
  reportOverruns(page, view.results.runs);
}
