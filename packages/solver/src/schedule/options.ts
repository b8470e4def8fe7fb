import type { Certificate, Key, ModelCertificate, ModelResult, Result, RunOptions } from "@setpack/core";
import type { MethodStats } from "../store/sources.js";

/**
 * The options of `solve`. With neither `timeLimit` nor `work`, a run ends at a proof, when progress has stalled, or
 * after 10 seconds. With either, it uses what it is given unless it has a proof.
 */
export interface SolveOptions<Id = Key> extends RunOptions<Id> {
  /** Also find element prices for the instance as given, which takes up to a tenth of the budget. */
  readonly certificate?: boolean;
  /** Also return what each method of the solver did. */
  readonly stats?: boolean;
}

/** What `solve` returns. */
export interface SolveResult<Id = Key> extends Result<Id> {
  /** Present if asked for. `verifyCertificate` recomputes its bound, which may be weaker than the reported one. */
  readonly certificate?: Certificate;
  /** Present if asked for: one entry for each method that ran. */
  readonly stats?: MethodStats[];
}

/** What `solve` returns for a model. `feasible` tells whether it holds a solution. */
export type ModelSolveResult<Id = Key> = ModelResult<Id> & {
  /** Present if asked for. It is of version 1 if the model is a plain packing. */
  readonly certificate?: Certificate | ModelCertificate;
  /** Present if asked for: one entry for each method that ran. */
  readonly stats?: MethodStats[];
};

/** What `solveAsync` returns for a model. */
export type ModelAsyncResult<Id = Key> = ModelSolveResult<Id> & Pick<AsyncResult, "threads" | "highs">;

/** The options of `solveAsync`. */
export interface AsyncOptions<Id = Key> extends SolveOptions<Id> {
  /**
   * The most cores to keep busy, HiGHS included. The default is all of them, and fewer search an instance so large
   * that their memory would pass a gigabyte. A limit on `work` applies to each thread,
   * and gives the same result everywhere only with one.
   */
  readonly threads?: number;
  /** False keeps HiGHS from being loaded. So does a limit on `work`. */
  readonly highs?: boolean;
}

/** What `solveAsync` returns. */
export interface AsyncResult<Id = Key> extends SolveResult<Id> {
  /** How many worker threads searched: 0 if the calling thread did it all. */
  readonly threads: number;
  /** Whether HiGHS was loaded. */
  readonly highs: boolean;
}
