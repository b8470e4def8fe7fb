// Exact sums of numbers as they print, so that 0.1 and 0.2 make 0.3.

/** The value `digits × 10^exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

export const ZERO: Decimal = { digits: 0n, exponent: 0 };

/** The value must be finite. */
export function plus(total: Decimal, value: number): Decimal {
  const [mantissa, power = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const added = { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
  const exponent = Math.min(total.exponent, added.exponent);
  const scaled = (term: Decimal): bigint => term.digits * 10n ** BigInt(term.exponent - exponent);
  return { digits: scaled(total) + scaled(added), exponent };
}

/** Negative, zero or positive, as the total is below, at or above the limit. */
export function compare(total: Decimal, limit: number): number {
  return Number.isFinite(limit) ? Number(plus(total, -limit).digits) : -limit;
}

export function toNumber({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}
