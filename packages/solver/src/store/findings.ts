import type { Kernel } from "../presolve/kernel.js";
import type { IntegerWeights, Scale } from "../presolve/scaling.js";
import type { Program } from "../program/program.js";

/** The place of a descent of prices in its schedule. */
export interface DescentPosition {
  readonly softness: number;
  readonly stage: number;
  readonly sweeps: number;
  readonly converged: boolean;
}

/** Prices for the elements of the kernel. They are advice: whoever draws a bound from them computes it afresh. */
export interface Prices {
  /** Those of the lowest bound so far. */
  readonly best: Float64Array;
  /** Smoother ones, which tell sets apart better, and so guide searches. */
  readonly guide: Float64Array;
  /** How far the descent had come, so that it can go on from here on another thread. */
  readonly position?: DescentPosition;
}

/** What a method can report besides packings and bounds. Plain data, so that it can cross between threads. */
export type Finding =
  /** Integer weights for the instance, which make the first kernel. */
  | ({ readonly kind: "scaling" } & IntegerWeights)
  /** The same for a model with limits. */
  | { readonly kind: "program"; readonly program: Program; readonly scale: Scale }
  /** Sets that break no upper limit of a model, but are no solution. */
  | { readonly kind: "attempt"; readonly sets: Int32Array }
  /** A smaller kernel of the present one, and a first packing of it, unless it is a model. */
  | { readonly kind: "kernel"; readonly kernel: Kernel; readonly sets?: Int32Array }
  | ({ readonly kind: "prices" } & Prices)
  /** The optimum is at most this many times the weight of the instance's incumbent. */
  | { readonly kind: "ratio"; readonly ratio: number }
  /** Prices for the elements of the instance, in the caller's weights. A model's limit on the number of sets comes last. */
  | { readonly kind: "certificate"; readonly prices: Float64Array };
