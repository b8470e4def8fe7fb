// Programs compute amounts such as 1 / 3 and 0.1 * 3, which miss a simple fraction in their last digits. Sums of those land
// right beside a limit, where rounding could not tell the two sides apart.
import { decimalOf } from "@setpack/core/internal";
import { greatestCommonDivisor } from "../../program/divisors.js";

const LARGEST_DENOMINATOR = 1e6;
/** An amount is near a fraction within this share of itself. */
const NEAR = 1e-14;

/** A row of integers that the same sets keep. */
export interface IntegerRow {
  readonly amounts: number[];
  readonly lower: number;
  readonly upper: number;
}

/**
 * Writes each amount as a fraction and an exact error. The fraction's numerator is scaled up so far that all the errors
 * together cannot outweigh one unit of it. Null if the amounts are near no fractions, or would sum to more than `most`.
 */
export function nearFractionRow(
  given: Float64Array,
  least: number,
  greatest: number,
  most: number,
): IntegerRow | null {
  const denominator = commonDenominator(given);
  if (!denominator) return null;
  const finest = given.reduce((exponent, amount) => Math.min(exponent, decimalOf(amount).exponent), 0);
  const exponent = [least, greatest]
    .filter(Number.isFinite)
    .reduce((low, limit) => Math.min(low, decimalOf(limit).exponent), finest);
  const unit = 10n ** BigInt(-exponent);
  const split = (value: number): { numerator: bigint; error: bigint } => {
    const decimal = decimalOf(value);
    const exact = decimal.digits * 10n ** BigInt(decimal.exponent - exponent) * BigInt(denominator);
    const numerator = (2n * exact + unit) / (2n * unit);
    return { numerator, error: exact - numerator * unit };
  };
  const parts = Array.from(given, split);
  const errors = parts.reduce((sum, { error }) => sum + (error < 0n ? -error : error), 0n);
  const spacing = 2n * errors + 3n;
  const joined = ({ numerator, error }: { numerator: bigint; error: bigint }): number => {
    const clamped = error > errors ? errors + 1n : error < -errors ? -errors - 1n : error;
    return Number(numerator * spacing + clamped);
  };
  const amounts = parts.map(joined);
  if (2n * errors >= unit || !(amounts.reduce((sum, amount) => sum + amount, 0) <= most)) return null;
  return {
    amounts,
    lower: joined(split(least)),
    upper: greatest < Infinity ? joined(split(greatest)) : Infinity,
  };
}

/** 0 if there is no small one. */
function commonDenominator(amounts: Float64Array): number {
  let common = 1;
  for (const amount of amounts) {
    const own = denominatorOf(amount);
    common *= own / greatestCommonDivisor(own, common);
    if (!(common > 0 && common <= LARGEST_DENOMINATOR)) return 0;
  }
  return common;
}

/** By continued fractions. 0 if there is no small one. */
function denominatorOf(amount: number): number {
  let [before, denominator, rest] = [0, 1, amount % 1];
  while (denominator <= LARGEST_DENOMINATOR) {
    const scaled = amount * denominator;
    if (Math.abs(scaled - Math.round(scaled)) <= NEAR * scaled) return denominator;
    [before, denominator, rest] = [denominator, before + Math.floor(1 / rest) * denominator, (1 / rest) % 1];
  }
  return 0;
}
