import { Random } from "@setpack/core/internal";
import type { Finding } from "../store/findings.js";
import type { Incumbent } from "../store/incumbent.js";
import { reasonOf } from "../store/reason.js";
import { FINISHED, type Method, type MethodContext, type Slice, type Status } from "./method.js";

/** How a slice went. Plain data. */
export interface SliceReport extends Status {
  readonly steps: number;
  readonly seconds: number;
  /** How far the weight rose, and the share of the gap that was closed from both sides. */
  readonly gain: number;
  readonly gapClosed: number;
  /** It was cut short by a signal, and not by its budget. */
  readonly interrupted?: boolean;
  /** Why the method failed, if it did. */
  readonly failure?: string;
}

/** The report of a slice that did not run, or whose report was lost. */
export const NOT_RUN: SliceReport = { steps: 0, seconds: 0, gain: 0, gapClosed: 0, interrupted: true };

export interface RunnerSettings {
  readonly seed: number;
  readonly clawNumber: number;
}

interface Started {
  readonly context: MethodContext;
  readonly works: Map<string, (slice: Slice) => Status>;
}

/** Runs slices on this thread, and keeps each method's state from one of its slices to the next. */
export class Runner {
  /** When the store replaces an incumbent, the methods start afresh and their old state is freed. */
  private readonly started = new WeakMap<Incumbent, Started>();
  private readonly random: Random;

  constructor(
    private readonly methods: readonly Method[],
    private readonly settings: RunnerSettings,
    private readonly record: (about: Incumbent, finding: Finding) => void,
  ) {
    this.random = new Random(settings.seed);
  }

  /** Never throws. */
  run(name: string, incumbent: Incumbent, slice: Slice): SliceReport {
    const { budget } = slice;
    const { steps, seconds } = budget;
    const { weight, bound } = incumbent;
    let status: Status & { failure?: string };
    try {
      status = this.workOf(name, incumbent)(slice);
    } catch (error) {
      status = { failure: reasonOf(error) };
    }
    return {
      steps: budget.steps - steps,
      seconds: budget.seconds - seconds,
      gain: incumbent.weight - weight || 0,
      gapClosed: 1 - (incumbent.bound - incumbent.weight) / (bound - weight) || 0,
      interrupted: budget.exhausted() && budget.stop === "cancelled",
      ...status,
    };
  }

  private workOf(name: string, incumbent: Incumbent): (slice: Slice) => Status {
    const { context, works } = this.started.get(incumbent) ?? this.open(incumbent);
    let work = works.get(name);
    if (!work) {
      const method = this.methods.find((candidate) => candidate.name === name);
      if (!method) throw new Error("it is not in the list of methods");
      work = (method.suits?.(incumbent.system) ?? true) ? method.start(context) : () => FINISHED;
      works.set(name, work);
    }
    return work;
  }

  private open(incumbent: Incumbent): Started {
    const record = (finding: Finding): void => this.record(incumbent, finding);
    const { clawNumber } = this.settings;
    const started = { context: { incumbent, record, random: this.random, clawNumber }, works: new Map() };
    this.started.set(incumbent, started);
    return started;
  }
}
