import type { SetSystem } from "@setpack/core";
import { roundUp } from "@setpack/core/internal";
import { greatestCommonDivisor } from "../program/divisors.js";

/** Decimal weights are shifted only while packings weigh at most this, so that the shift itself is exact. */
const HEAVIEST_SHIFTED = 2 ** 50;
/** What a bound is mapped to when weights must be rounded. It leaves room for the rounding. */
const ROUNDED_BOUND = 2 ** 49;
export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** The way from integer weights back to the caller's: `amount · factor / divisor · multiplier`. Plain data. */
export interface Scale {
  readonly factor: number;
  readonly divisor: number;
  readonly multiplier: number;
  /** Whether the caller's weights are the integer ones times `factor`, with no rounding at all. */
  readonly exact: boolean;
  /** For weights of both signs: whether the integers rank all solutions as the caller's decimals do. */
  readonly lossless?: boolean;
  /** For those too: how far cancelling can take a sum of the caller's doubles from that of the decimals. */
  readonly drift?: number;
}

/** Weights as integers, on which every sum and comparison of the solver is exact. */
export interface IntegerWeights {
  /** Zero for a set that is never chosen. No packing weighs 2⁵³. */
  readonly weights: Float64Array;
  readonly scale: Scale;
}

/** Turns a true bound on the integer weights into a true bound on the caller's. */
export function unscale({ factor, divisor, multiplier, exact, drift = 0 }: Scale, amount: number): number {
  return exact ? amount * factor : roundUp(((amount * factor) / divisor) * multiplier, 3) + drift;
}

/**
 * Decimal weights become integers without loss, and any others are scaled and rounded up. Dividing by the common
 * factor lets bounds be rounded down further.
 *
 * @param bound - A true bound for the system.
 */
export function integerWeights({ weights: given }: SetSystem, bound: number): IntegerWeights {
  const sumsAreExact = bound <= Number.MAX_SAFE_INTEGER;
  if (sumsAreExact && areReady(given))
    return { weights: given, scale: { factor: 1, divisor: 1, multiplier: 1, exact: true } };
  const weights = new Float64Array(given.length);
  const fits = (power: number): boolean => (power === 1 ? sumsAreExact : bound * power <= HEAVIEST_SHIFTED);
  const power = POWERS_OF_TEN.find((power) => fits(power) && shiftPoint(given, power, weights));
  if (power === undefined) {
    for (let set = 0; set < given.length; set++) {
      weights[set] = given[set] > 0 ? Math.max(1, Math.ceil((given[set] / bound) * ROUNDED_BOUND)) : 0;
    }
  }
  const factor = commonFactor(weights);
  if (factor > 1) for (let set = 0; set < weights.length; set++) weights[set] /= factor;
  const [divisor, multiplier] = power === undefined ? [ROUNDED_BOUND, bound] : [power, 1];
  return { weights, scale: { factor, divisor, multiplier, exact: power === 1 } };
}

/** The same for the weights of a model, which keep their signs. No sum of their sizes passes 2⁵³. */
export function integerGains(given: Float64Array): IntegerWeights {
  const total = given.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const isSmall = total <= 2 ** 52;
  const fitsAsIs = isSmall || (given.every(Number.isInteger) && total / commonFactor(given) <= 2 ** 52);
  const fits = (power: number): boolean => (power === 1 ? fitsAsIs : total * power <= HEAVIEST_SHIFTED);
  const power = POWERS_OF_TEN.find(
    (ten) => fits(ten) && given.every((weight) => Math.round(weight * ten) / ten === weight),
  );
  const weights = given.map((weight) =>
    power ? Math.round(weight * power) : Math.ceil((weight / total) * ROUNDED_BOUND) || Number(weight > 0),
  );
  const factor = commonFactor(weights);
  if (factor > 1) for (let set = 0; set < weights.length; set++) weights[set] /= factor;
  const [divisor, multiplier] = power ? [power, 1] : [ROUNDED_BOUND, total];
  const cancels = given.some((weight) => weight > 0) && given.some((weight) => weight < 0);
  const drift = cancels ? 2 * Number.EPSILON * total : 0;
  return {
    weights,
    scale: { factor, divisor, multiplier, exact: power === 1 && isSmall, lossless: !!power, drift },
  };
}

/** Whether the weights can serve as they are, which saves a copy. */
function areReady(weights: Float64Array): boolean {
  for (let set = 0; set < weights.length; set++)
    if (!Number.isInteger(weights[set]) || weights[set] < 0) return false;
  return commonFactor(weights) === 1;
}

/** Writes the weights times a power of ten, and tells whether that made them all integers. */
function shiftPoint(given: Float64Array, power: number, shifted: Float64Array): boolean {
  for (let set = 0; set < given.length; set++) {
    if (given[set] <= 0) continue;
    shifted[set] = Math.round(given[set] * power);
    if (shifted[set] / power !== given[set]) return false;
  }
  return true;
}

function commonFactor(weights: Float64Array): number {
  let factor = 0;
  for (let set = 0; set < weights.length && factor !== 1; set++)
    factor = greatestCommonDivisor(factor, Math.abs(weights[set]));
  return Math.max(1, factor);
}
