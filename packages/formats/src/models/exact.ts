import { addDecimals, decimalOf } from "@setpack/core/internal";

export { decimalProduct, decimalSum } from "@setpack/core/internal";

/** A sum of positive decimals that can be compared with a limit exactly. It is reused, so that a row allocates nothing. */
export class ExactSum {
  private readonly terms: number[] = [];
  private count = 0;
  private rounded = 0;
  private areIntegers = true;

  clear(): this {
    this.count = this.rounded = 0;
    this.areIntegers = true;
    return this;
  }

  add(term: number): this {
    this.terms[this.count++] = term;
    this.rounded += term;
    this.areIntegers &&= Number.isInteger(term);
    return this;
  }

  exceeds(limit: number): boolean {
    const { rounded, count } = this;
    const isExact = (this.areIntegers && Number.isSafeInteger(rounded)) || !Number.isFinite(rounded - limit);
    // Reading a term and adding it each err by half an epsilon at most.
    if (isExact || Math.abs(rounded - limit) > (count + 1) * Number.EPSILON * rounded) return rounded > limit;
    let excess = decimalOf(-limit);
    for (let at = 0; at < count; at++) excess = addDecimals(excess, decimalOf(this.terms[at]));
    return excess.digits > 0n;
  }
}
