// Shows what each of the solver's methods is worth, by running the quick suite without it.
import { rough } from "../report/text.js";
import type { Measurement } from "../results.js";
import { importSolver, THIS_CHECKOUT, type Build } from "../runs/build.js";
import { failure } from "../runs/failure.js";
import { stopwatch } from "../runs/job.js";
import { distinct } from "../statistics.js";
import { withMeasure } from "./measure.js";
import { quickRows, type Choice, type Row } from "./plan.js";
import { compactLine, comparisonOf, seedsNote, summary, type Comparison } from "./printout.js";

/** Every other method builds on these. */
const ESSENTIAL = ["greedy", "scaling"];

export interface AblationOptions extends Choice {
  readonly seeds: number;
  /** Runs a method's rows only where the baseline used it. */
  readonly whereUsed?: boolean;
}

/** The runs of a row by seed, with the given methods left out. */
type RunRow = (row: Row, without: readonly string[]) => Promise<Measurement[]>;

function methodsOf(runs: readonly Measurement[]): string[] {
  return distinct(runs.flatMap(({ stats = [] }) => stats.map(({ method }) => method)));
}

/** Compares each method's absence with one baseline. With no method named, it takes those that the baseline used. */
export async function* ablate(
  rows: readonly Row[],
  runRow: RunRow,
  { named, whereUsed }: { named: readonly string[]; whereUsed?: boolean },
): AsyncGenerator<{ method: string; comparisons: Comparison[] }> {
  const baselines: Measurement[][] = [];
  for (const row of rows) baselines.push(await runRow(row, []));
  const used = methodsOf(baselines.flat());
  const methods = named.length > 0 ? named : used.filter((method) => !ESSENTIAL.includes(method));
  // The solver ignores an unknown name, so a misspelt method would look worthless.
  const unused = methods.filter((method) => !used.includes(method));
  if (unused.length > 0) console.error(`No baseline run used ${unused.join(", ")}, only ${used.join(", ")}.`);
  if (unused.length === methods.length) throw new Error("the baseline used no method that could be left out");
  for (const method of methods.filter((each) => used.includes(each))) {
    const comparisons: Comparison[] = [];
    for (const [index, row] of rows.entries()) {
      const baseline = baselines[index];
      if (whereUsed && !methodsOf(baseline).includes(method)) continue;
      comparisons.push(comparisonOf(row, { baseline, candidate: await runRow(row, [method]) }));
    }
    yield { method, comparisons };
  }
}

export async function ablation(named: readonly string[], options: AblationOptions): Promise<void> {
  const elapsed = stopwatch();
  const { seeds, whereUsed } = options;
  if (seeds < 2) throw new Error("ablation prints only marked rows, and a mark needs at least two seeds");
  const rows = quickRows(options);
  const buildWithout = (without: readonly string[]): Build => ({
    checkout: THIS_CHECKOUT,
    tuning: { scheduler: { without } },
    stats: true,
  });
  const runRow: RunRow = (row, without) =>
    withMeasure(row, async (measure) => {
      const runs: Measurement[] = [];
      for (let seed = 1; seed <= seeds; seed++)
        runs.push(await measure(buildWithout(without), seed).catch(failure));
      return runs;
    });
  await importSolver(buildWithout([]));
  console.log(`Figures read with the method → without it.\n${seedsNote(seeds)}`);
  for await (const { method, comparisons } of ablate(rows, runRow, { named, whereUsed })) {
    const changed = comparisons.filter(({ outcome }) => outcome !== "same");
    if (changed.some(({ outcome }) => outcome === "failed")) process.exitCode = 1;
    console.log([`\nWithout ${method}`, ...changed.map(compactLine), summary(comparisons)].join("\n"));
  }
  console.log(`\nIt took ${rough(elapsed(), " s")}.`);
}
