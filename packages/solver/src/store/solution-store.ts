import type { SetSystem } from "@setpack/core";
import {
  bareSystem,
  hasIntegerWeights,
  isConstrained,
  isProof,
  OPTIMALITY_TOLERANCE,
  roundUp,
  simpleBound,
} from "@setpack/core/internal";
import { compose, restore, unreduced, type Kernel } from "../presolve/kernel.js";
import { unscale, type Scale } from "../presolve/scaling.js";
import { isProgram } from "../program/program.js";
import { Closest } from "./closest.js";
import type { Finding, Prices } from "./findings.js";
import { Incumbent, solutionOf, totalOfAll, type Change } from "./incumbent.js";
import { createIncumbent } from "./model-incumbent.js";
import { reasonOf } from "./reason.js";
import { Sources } from "./sources.js";

/** A model may have penalties of several sizes, and each finer scale can rule out the next. */
const MOST_MODEL_RESCALINGS = 3;

/** Who hears from a store. Neither may throw. */
export interface StoreListener {
  /** The weight or the bound of the instance has changed. */
  progress(): void;
  warning(text: string): void;
}

/** The kernel that methods work on, and the way back to the caller's instance. */
export interface Presolved {
  readonly kernel: Kernel;
  readonly scale: Scale;
  readonly incumbent: Incumbent;
  /** The method that last shrank it, if any has. */
  readonly source: string | null;
}

/**
 * Everything that a run has found and proved. Each gain on the kernel is carried back to the instance at once and
 * checked there again, so `original` always holds a packing that can be returned.
 *
 * A bound below a known weight shows that a method is wrong. The store then drops that method, returns to the bound
 * from before it first spoke, and replaces its incumbents, so that work which may rest on the false bound is ignored.
 */
export class SolutionStore {
  readonly sources: Sources;
  /** Of the instance as given, in the caller's weights. */
  original: Incumbent;
  /** Null until the weights are scaled, and again if presolve must be redone. */
  presolved: Presolved | null = null;
  kernelsDiscarded = 0;
  prices: Prices | null = null;
  ratio: { readonly value: number; readonly source: string } | null = null;
  certificate: Float64Array | null = null;
  /** The lighter of two packings of the kernel that threads found at the same time, until they are recombined. */
  rival: Int32Array | null = null;
  /** Null for a plain packing. */
  readonly closest: Closest | null;
  private readonly integerWeights: boolean;
  /** Each bound of the instance in turn, and whether it came by way of the kernel. */
  private bounds: { source: string; bound: number; lifted: boolean }[] = [];
  private source = "";
  private kernelBoundSource = "";
  private lifting = false;
  private rescalings = 0;

  constructor(
    private readonly system: SetSystem,
    private readonly listener: StoreListener,
  ) {
    this.closest = isConstrained(system) ? new Closest(system) : null;
    this.integerWeights = hasIntegerWeights(system);
    this.sources = new Sources((text) => listener.warning(text));
    this.original = this.createOriginal(undefined, Infinity);
  }

  get optimal(): boolean {
    return isProof(this.original.weight, this.original.bound, this.integerWeights);
  }

  /** Runs an action, and records all that it reports under the name of a method. If it throws, that is dropped. */
  attribute(source: string, action: () => void): void {
    this.source = source;
    try {
      action();
    } catch (error) {
      this.sources.drop(source, reasonOf(error));
    }
  }

  /** Offers a packing from a thread that has not seen the incumbent. The lighter of the two becomes the rival. */
  offerConcurrent(incumbent: Incumbent, sets: Int32Array): void {
    const before = incumbent.sets;
    const lighter = incumbent.offer(sets) ? before : sets;
    if (incumbent === this.presolved?.incumbent) this.rival = lighter;
  }

  /**
   * @param about - The incumbent that the method worked on. A finding about one that has been replaced is ignored.
   * @throws If the finding is malformed.
   */
  record(about: Incumbent, finding: Finding): void {
    const { original, presolved, source } = this;
    if (about !== original && about !== presolved?.incumbent) return;
    if (finding.kind === "scaling") {
      const kernel = unreduced(bareSystem(this.system, finding.weights));
      this.enter({ kernel, scale: finding.scale, source: null }, original);
    } else if (finding.kind === "program") {
      this.enter({ kernel: unreduced(finding.program), scale: finding.scale, source: null }, original);
    } else if (finding.kind === "attempt") {
      this.closest?.offer(
        about === presolved?.incumbent ? restore(presolved.kernel, finding.sets) : finding.sets,
      );
    } else if (finding.kind === "kernel" && presolved) {
      this.enter(
        { kernel: compose(presolved.kernel, finding.kernel), scale: presolved.scale, source },
        finding.sets,
      );
    } else if (finding.kind === "prices") {
      checkPrices(about, finding.best);
      checkPrices(about, finding.guide);
      this.prices = finding;
    } else if (finding.kind === "certificate") {
      this.certificate = this.closest ? finding.prices : checkPrices(original, finding.prices);
    } else if (finding.kind === "ratio") {
      this.ratio = { value: finding.ratio, source };
      original.tighten(roundUp(finding.ratio * original.weight, 3));
    }
  }

  private createOriginal(sets: Int32Array | undefined, bound: number): Incumbent {
    const original: Incumbent = createIncumbent(this.system, {
      integerWeights: this.integerWeights,
      onChange: (change) => original === this.original && this.originalChanged(change),
    });
    if (sets) original.offer(sets);
    original.tighten(bound);
    return original;
  }

  private originalChanged(change: Change): void {
    const { weight, bound } = this.original;
    if (change === "bound") this.bounds.push({ source: this.source, bound, lifted: this.lifting });
    if (bound < weight) {
      const { source, lifted } = this.bounds[this.bounds.length - 1];
      if (change === "packing") this.sources.count(this.source, change);
      // The kernel's own packing agrees with the bound, so the kernel may be what is wrong.
      if (lifted) this.distrustKernel("its kernel may have led to a false bound");
      return this.retract(source);
    }
    this.sources.count(this.source, change);
    this.listener.progress();
  }

  private enter(way: Omit<Presolved, "incumbent">, first?: Int32Array | Incumbent): void {
    const incumbent: Incumbent = createIncumbent(way.kernel.system, {
      tolerance: way.scale.exact ? 0 : OPTIMALITY_TOLERANCE / 2,
      onChange: (change) =>
        incumbent === this.presolved?.incumbent && this.kernelChanged(this.presolved, change),
    });
    if (first instanceof Incumbent) incumbent.takeOver(first);
    else if (first) incumbent.offer(first);
    const presolved = (this.presolved = { ...way, incumbent });
    this.prices = this.rival = null;
    if (way.kernel.sets && incumbent.weight > -Infinity) this.kernelChanged(presolved, "packing");
    if (way.kernel.system.setCount === 0) incumbent.tighten(0);
  }

  private kernelChanged(presolved: Presolved, change: Change): void {
    const { kernel, scale, incumbent } = presolved;
    const isFalse = incumbent.bound < incumbent.weight;
    if (change === "bound") this.kernelBoundSource = this.source;
    if (isFalse) this.retract(this.kernelBoundSource);
    if (change === "packing") this.lift(kernel, incumbent);
    else if (!isFalse) {
      this.lifting = true;
      this.original.tighten(unscale(scale, kernel.offset + incumbent.bound));
      this.lifting = false;
    }
    if (incumbent.solved && scale.lossless && presolved === this.presolved)
      this.original.tighten(this.original.weight);
    // Rounded weights can leave a gap. The bound that is now known allows a finer scale, and often an exact one.
    const mayRescale = !scale.exact && this.rescalings < (this.closest ? MOST_MODEL_RESCALINGS : 1);
    if (incumbent.solved && !this.optimal && mayRescale && presolved === this.presolved) {
      this.rescalings++;
      this.discardKernel();
    }
  }

  private lift(kernel: Kernel, incumbent: Incumbent): void {
    if (!kernel.sets) return this.original.takeOver(incumbent);
    try {
      this.original.offer(restore(kernel, incumbent.sets));
    } catch (error) {
      this.distrustKernel(reasonOf(error));
    }
  }

  /** Gives up the reductions, and the bounds that rest on them. */
  private distrustKernel(reason: string): void {
    const source = this.presolved?.source;
    if (!source) return;
    this.sources.drop(source, reason);
    this.discardKernel();
    this.returnToBoundBefore(this.bounds.findIndex(({ lifted }) => lifted));
  }

  private discardKernel(): void {
    this.presolved = null;
    this.kernelsDiscarded++;
  }

  /** Drops a method whose bound was false, with every bound since its first. */
  private retract(source: string): void {
    this.sources.drop(source, "it gave a bound below the weight of a packing");
    if (this.ratio?.source === source) this.ratio = null;
    this.returnToBoundBefore(this.bounds.findIndex((entry) => entry.source === source));
    if (this.presolved) this.enter(this.presolved, solutionOf(this.presolved.incumbent));
  }

  /** @param first - The first entry of `bounds` to forget, or -1 for none. */
  private returnToBoundBefore(first: number): void {
    const { weight } = this.original;
    this.bounds = this.bounds.filter(({ bound }, index) => (first < 0 || index < first) && bound >= weight);
    if (this.bounds.length === 0)
      this.bounds.push({
        source: "",
        bound: this.closest ? totalOfAll(this.system) : simpleBound(this.system),
        lifted: false,
      });
    this.original = this.createOriginal(solutionOf(this.original), this.bounds[this.bounds.length - 1].bound);
    this.listener.progress();
  }
}

function checkPrices({ system }: Incumbent, prices: Float64Array): Float64Array {
  if (prices.length !== system.elementCount)
    throw new Error(`it gave ${prices.length} prices for ${system.elementCount} elements`);
  for (let element = 0; element < prices.length; element++) {
    if (!(Number.isFinite(prices[element]) && (prices[element] >= 0 || isProgram(system))))
      throw new Error(`it gave the price ${prices[element]}`);
  }
  return prices;
}
