import { statSync } from "node:fs";
import type { Instance } from "@setpack/core";
import { matching, type Case } from "./cases.js";
import { currentSetup, merge, readResults, writeResults } from "./results.js";
import type { Facts, Measurement, Run } from "./results.js";
import { failure } from "./runs/failure.js";
import { load, type Loaded } from "./runs/source.js";
import type { Trace } from "./trace.js";

/** What the command line chooses. */
export interface Settings {
  readonly data: string;
  readonly resultsPath: string;
  /** A folder for large files, removed afterwards. */
  readonly scratch: string;
  readonly solvers: readonly string[];
  readonly seeds: number;
  /** Ascending. Where it is missing, a suite takes its own limits. */
  readonly times?: readonly number[];
  readonly only?: RegExp;
  readonly resume?: boolean;
  readonly stopAtBestKnown?: boolean;
  readonly maxConflicts: number;
}

/** A case with its instance. */
export interface Subject extends Case, Loaded {}

/** As much of a subject as is stored with its runs. */
export interface Measured extends Case {
  readonly instance: Pick<Instance, "setCount" | "elementCount" | "k">;
}

/** The runs of one solver on one instance. */
export interface Series {
  readonly solver: string;
  readonly limits: readonly number[];
  readonly deterministic?: boolean;
  readonly run: (limit: number, seed: number) => Promise<Measurement>;
}

/** After these, a longer run has nothing to add. */
const SETTLED: readonly Measurement["stop"][] = [
  "at optimum",
  "at best known",
  "optimal",
  "infeasible",
  "skipped",
];

/** Runs a suite's measurements one at a time, and saves each as it ends. */
export class Bench {
  private readonly setup = currentSetup();
  private planned: string[] = [];

  constructor(readonly settings: Settings) {}

  /** Takes note of all the suite's cases, and returns the chosen ones. */
  choose<Named extends { readonly name: string }>(cases: readonly Named[]): Named[] {
    this.planned = cases.map(({ name }) => name);
    return matching(cases, this.settings.only);
  }

  /** Loads each chosen case in turn. */
  subjects<Kind extends Case>(cases: readonly Kind[]): AsyncGenerator<Kind & Subject> {
    return this.loaded(cases, async (chosen) => ({ ...chosen, ...(await load(chosen.source)) }));
  }

  /** As `subjects`, with a suite's own way of loading. */
  async *loaded<Named extends { readonly name: string }, Ready>(
    cases: readonly Named[],
    prepare: (chosen: Named) => Ready | Promise<Ready>,
  ): AsyncGenerator<Ready> {
    for (const chosen of this.choose(cases)) {
      try {
        yield await prepare(chosen);
      } catch (error) {
        console.error(`${chosen.name} cannot be loaded: ${(error as Error).message}`);
        process.exitCode = 1;
      }
    }
  }

  stored(instance: string, solver: string): Run[] {
    const { runs } = readResults(this.settings.resultsPath);
    return runs.filter((run) => run.instance === instance && run.solver === solver);
  }

  async measure(subject: Measured, { solver, limits, deterministic, run }: Series): Promise<void> {
    const { seeds, resume } = this.settings;
    const kept = resume ? this.stored(subject.name, solver) : [];
    for (let seed = 1; seed <= (deterministic ? 1 : seeds); seed++) {
      let settled: Measurement | undefined;
      for (const limit of limits) {
        let measurement: Measurement | undefined = kept.find(
          (old) => old.limit === limit && old.seed === seed,
        );
        if (!measurement) {
          measurement = settled ?? (await run(limit, seed).catch(failure));
          this.record(subject, { ...rounded(measurement), instance: subject.name, solver, limit, seed });
        }
        if (SETTLED.includes(measurement.stop)) settled ??= { carriedFrom: limit, ...measurement };
      }
    }
  }

  /** Measures those of the series whose solvers are chosen. */
  async measureChosen(subject: Measured, all: readonly Series[]): Promise<void> {
    for (const series of all) {
      if (this.settings.solvers.includes(series.solver)) await this.measure(subject, series);
    }
  }

  private record(subject: Measured, run: Omit<Run, "setup">): void {
    const { resultsPath, resume = false } = this.settings;
    const results = { ...readResults(resultsPath), planned: this.planned };
    merge(results, { facts: factsOf(subject), run, setup: this.setup, keepSeeds: resume });
    writeResults(resultsPath, results);
    if (run.stop === "wrong") process.exitCode = 1;
    if (run.carriedFrom !== undefined) return;
    const figure = Number((run.weight || (run.bound ?? 0)).toPrecision(12));
    const outcome = `${run.feasible === false ? "no solution" : figure} in ${run.seconds} s`;
    const label = `${run.instance}  ${run.solver}  ${run.limit} s  seed ${run.seed}`;
    console.error(`${label}: ${outcome}, ${run.stop}${run.note ? ` (${run.note})` : ""}`);
  }
}

function factsOf({ name, family, best, proved, source, instance }: Measured): Facts {
  const bytes = source.kind === "file" ? statSync(source.path).size : undefined;
  const { setCount: sets, elementCount: elements, k } = instance;
  return { name, family, sets, elements, k, best, proved, bytes };
}

/** Times to a tenth of a millisecond, upwards. */
function rounded(measurement: Measurement): Measurement {
  const round = (seconds: number): number => Math.ceil(seconds * 1e4) / 1e4;
  const roundTrace = (trace?: Trace): Trace | undefined =>
    trace?.map(([time, value]) => [round(time), value]);
  const { seconds, readSeconds, weights, bounds } = measurement;
  return {
    ...measurement,
    seconds: round(seconds),
    readSeconds: readSeconds && round(readSeconds),
    weights: roundTrace(weights),
    bounds: roundTrace(bounds),
  };
}
