// Arithmetic on numbers as the decimals that people write, in which 0.1 + 0.2 is 0.3 and no tolerance is needed.

/** `digits` times ten to the power of `exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** A decimal of up to so many digits survives being read as a double. */
const SURE_DIGITS = 15;

/** The shortest decimal that reads as a finite number. An integer that needs more than 15 digits stands for itself. */
export function decimalOf(value: number): Decimal {
  const [mantissa, power] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  if (fraction.length >= SURE_DIGITS && Number.isInteger(value))
    return { digits: BigInt(value), exponent: 0 };
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  if (a.exponent < b.exponent) return addDecimals(b, a);
  return { digits: a.digits * 10n ** BigInt(a.exponent - b.exponent) + b.digits, exponent: b.exponent };
}

/** 1 if a decimal is more than a number, -1 if it is less, and otherwise 0. */
export function compareDecimal(decimal: Decimal, value: number): number {
  if (!Number.isFinite(value)) return -Math.sign(value);
  const { digits } = addDecimals(decimal, decimalOf(-value));
  return digits > 0n ? 1 : digits < 0n ? -1 : 0;
}

export function nearestNumber({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}

/** Whether floating point has given the result of an operation already. */
function isSettled(a: number, b: number, result: number): boolean {
  if (a === 0 || b === 0 || !Number.isFinite(result)) return true;
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger(result);
}

/** The number nearest to the sum of two decimals. */
export function decimalSum(a: number, b: number): number {
  return isSettled(a, b, a + b) ? a + b : nearestNumber(addDecimals(decimalOf(a), decimalOf(b)));
}

/** The number nearest to the product of two decimals. */
export function decimalProduct(a: number, b: number): number {
  if (isSettled(a, b, a * b)) return a * b;
  const [first, second] = [decimalOf(a), decimalOf(b)];
  return nearestNumber({ digits: first.digits * second.digits, exponent: first.exponent + second.exponent });
}
