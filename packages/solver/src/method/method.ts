import type { SetSystem } from "@setpack/core";
import type { Budget, Random } from "@setpack/core/internal";
import { isProgram, type Program } from "../program/program.js";
import type { Finding, Prices } from "../store/findings.js";
import type { Incumbent } from "../store/incumbent.js";
import type { ModelIncumbent } from "../store/model-incumbent.js";

/** What the scheduler needs to know of a method, which may run on another thread. */
export interface MethodId {
  /** As `--stats` and warnings show it. */
  readonly name: string;
  /** Set if it works on the instance as given. Otherwise it works on the kernel, whose weights are integers. */
  readonly onInstance?: boolean;
  /** Set if it needs a kind of thread of its own. */
  readonly role?: "highs";
}

/** A search, a bound or a proof. */
export interface Method extends MethodId {
  /** Whether it can be of use on a system. By default it can. */
  suits?(system: SetSystem): boolean;
  /**
   * Called once for each kernel and thread. The function that it returns works for one slice, and keeps whatever it
   * needs to go on in the next. If either throws, the method is dropped with a warning.
   */
  start(context: MethodContext): (slice: Slice) => Status;
}

/** What all methods on one thread and one system share. */
export interface MethodContext {
  /** Holds the system, and takes packings and bounds. Other methods improve it between slices. */
  readonly incumbent: Incumbent;
  /** Takes all other findings. */
  readonly record: (finding: Finding) => void;
  /** The only source of random numbers, so that a run limited by steps repeats exactly. */
  readonly random: Random;
  /** Replaces k in a ratio, where it is smaller. */
  readonly clawNumber: number;
}

/** The same on the kernel of a model with limits. */
export interface ProgramContext extends MethodContext {
  readonly program: Program;
  readonly incumbent: ModelIncumbent;
}

/** A method for kernels with limits. */
export function programMethod(
  name: string,
  start: (context: ProgramContext) => (slice: Slice) => Status,
): Method {
  return {
    name,
    suits: isProgram,
    start: (context) => start({ ...context, program: context.incumbent.system } as ProgramContext),
  };
}

/** The sets whose numbers lie between two parts of their count, each from 0 to 1. */
export interface Region {
  readonly from: number;
  readonly to: number;
}

/** One turn of a method. */
export interface Slice {
  /** The steps to aim for. A method may take more to reach a point from which it can go on. */
  readonly effort: number;
  /** The hard limit. A method reports its steps to it, and returns soon after it is exhausted. */
  readonly budget: Budget;
  /** The latest prices of the kernel, if there are any. */
  readonly prices: Prices | null;
  /** A packing to recombine with the incumbent. */
  readonly rival: Int32Array | null;
  /** Where a search should work, if other cores see to the rest. */
  readonly region?: Region;
}

/** What a method tells the scheduler after a slice. Plain data. */
export interface Status {
  /** It has nothing more to do on this kernel. */
  readonly finished?: boolean;
  /** Of a search that builds a packing: the weight that it reached by itself. */
  readonly weight?: number;
  /** Of a tree search: an estimate of the steps until its proof is complete, if it has one. */
  readonly stepsNeeded?: number;
  /** From a proof that is still at its first linear program: what that would take at the cost of its latest iterations. */
  readonly rootSteps?: number;
  /** Of a method that works in passes over many slices: one has ended. */
  readonly passEnded?: boolean;
  /** Of a descent: whether it has converged at least once, and how far its last stage lowered the bound. */
  readonly descent?: { readonly converged: boolean; readonly fall: number };
}

export const FINISHED: Status = { finished: true };
