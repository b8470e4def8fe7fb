import { hasIntegerWeights } from "./bounds.js";
import { elementFault, elementFinder } from "./elements.js";
import { InputError, quote } from "./errors.js";
import { ExactSum } from "./exact-sum.js";
import { instanceOf, type Instance, type Key, type Problem } from "./instance.js";
import { constraintsOf, refuseConstraints } from "./models/constraints.js";
import type { Model } from "./models/model.js";
import { pricedBound } from "./models/priced-bound.js";
import type { SetSystem } from "./set-system.js";

/**
 * Prices of elements that prove a bound, as plain data for `JSON.stringify`. For any prices y ≥ 0, no packing
 * weighs more than `Σ y(e) + Σ max(0, w(S) − y(S))`.
 */
export interface Certificate {
  /** The version of this layout. */
  readonly version: 1;
  /** The elements that have a price, each once, in any order. All others cost nothing. */
  readonly elements: readonly Key[];
  /** The price of each of those elements: finite, and not negative. */
  readonly prices: readonly number[];
}

/**
 * Prices that prove a bound for a model with limits. They may have either sign. A set's reduced cost r is its weight
 * less `countPrice` and the prices times its amounts. Under the sense `max`, no solution weighs more than the positive r,
 * plus each positive price times its `max`, plus each negative one times its `min`. Under `min`, none costs less than
 * the negative r, plus each positive price times its `min`, plus each negative one times its `max`.
 */
export interface ModelCertificate {
  /** The version of this layout. */
  readonly version: 2;
  /** The elements that have a price, each once, in any order. All others cost nothing. */
  readonly elements: readonly Key[];
  /** The price of a unit of each of those elements. */
  readonly prices: readonly number[];
  /** The price of choosing a set at all, which goes with the limits of `count`. */
  readonly countPrice: number;
}

type AnyCertificate = Certificate | ModelCertificate;

/**
 * Makes a certificate of one price for each element, in the instance's own numbering.
 *
 * @throws {@link InputError} for the wrong number of prices, or one that is negative or not finite.
 * @example
 * ```ts
 * import { createCertificate, createInstance } from "@setpack/core";
 *
 * const instance = createInstance([{ weight: 9, elements: ["mon", "tue"] }]);
 * createCertificate(instance, Float64Array.of(0, 9)).elements; // ["tue"]
 * ```
 */
export function createCertificate<Id>(instance: Instance<Id>, prices: Float64Array): Certificate {
  refuseConstraints(instance, "createCertificate");
  return { version: 1, ...listPrices(instance, prices, 0) };
}

/** The same for a model with limits. */
export function createModelCertificate<Id>(
  instance: Instance<Id>,
  prices: Float64Array,
  countPrice: number,
): ModelCertificate {
  return { version: 2, ...listPrices(instance, prices, -Infinity), countPrice };
}

function listPrices<Id>(
  instance: Instance<Id>,
  prices: Float64Array,
  least: number,
): Omit<Certificate, "version"> {
  if (prices.length !== instance.elementCount) {
    throw certificateError(`expected ${instance.elementCount} prices, one an element, got ${prices.length}`);
  }
  const certificate = { elements: [] as Key[], prices: [] as number[] };
  for (let element = 0; element < prices.length; element++) {
    if (prices[element] === 0) continue;
    const label = instance.labelOf(element);
    checkPrice(label, prices[element], least);
    certificate.elements.push(label);
    certificate.prices.push(prices[element]);
  }
  return certificate;
}

/**
 * The bound that a certificate proves: no packing weighs more. It is computed without error, rounded down to a
 * whole number if all positive weights are whole, and then up to a double. The element `1` stands for `"1"`, and
 * the other way round, where the problem has only one of them.
 *
 * For a model with limits it is a bound in the model's own sense, so under `min` no solution costs less. It is then
 * computed in doubles, and widened by all that they can err.
 *
 * @throws {@link InputError} for a malformed certificate, a price that is negative or not finite, an element that
 * is unknown or repeated, or a bound beyond the largest double.
 * @example
 * ```ts
 * import { verifyCertificate } from "@setpack/core";
 *
 * const sets = [
 *   { id: "ada", weight: 9, elements: ["mon", "tue"] },
 *   { id: "bo", weight: 5, elements: ["mon"] },
 *   { id: "cy", weight: 6, elements: ["tue", "wed"] },
 * ];
 * verifyCertificate(sets, { version: 1, elements: ["mon", "tue"], prices: [5, 6] }); // 11
 * ```
 */
export function verifyCertificate<Id>(
  problem: Problem<Id> | Model<Id>,
  certificate: Certificate | ModelCertificate,
): number {
  const instance = instanceOf(problem);
  checkLayout(certificate);
  const prices = pricesInOrder(instance, certificate) ?? pricesByLookUp(instance, certificate);
  const isPlain = certificate.version === 1 && !instance.constraints;
  const model = { ...instance, constraints: constraintsOf(instance) };
  const countPrice = certificate.version === 2 ? certificate.countPrice : 0;
  const bound = isPlain ? provenBound(instance, prices) : pricedBound(model, prices, countPrice);
  if (Number.isFinite(bound)) return bound;
  const cause = isPlain ? "" : ", or one of its prices needs a max that the element lacks";
  throw certificateError(`the bound that it proves is beyond 1.79e308${cause}`);
}

function certificateError(reason: string): InputError {
  return new InputError(`certificate: ${reason}`);
}

function checkPrice(label: Key, price: number, least: number): void {
  if (Number.isFinite(price) && price >= least) return;
  const range = least === 0 ? " of at least 0" : "";
  throw certificateError(
    `the price of element ${quote(label)} must be a finite number${range}, got ${quote(price)}`,
  );
}

function checkLayout(certificate: AnyCertificate): void {
  if (typeof certificate !== "object" || certificate === null || Array.isArray(certificate)) {
    throw certificateError(`expected an object with version, elements and prices, got ${quote(certificate)}`);
  }
  const { version, elements, prices } = certificate;
  if (version !== 1 && version !== 2)
    throw certificateError(`the version must be 1 or 2, got ${quote(version)}`);
  if (certificate.version === 2 && !Number.isFinite(certificate.countPrice))
    throw certificateError(`countPrice must be a finite number, got ${quote(certificate.countPrice)}`);
  if (!Array.isArray(elements)) throw certificateError(`elements must be a list, got ${quote(elements)}`);
  if (!Array.isArray(prices)) throw certificateError(`prices must be a list, got ${quote(prices)}`);
  if (elements.length !== prices.length) {
    throw certificateError(`elements has length ${elements.length}, but prices has length ${prices.length}`);
  }
  for (let at = 0; at < prices.length; at++)
    checkPrice(elements[at], prices[at], version === 1 ? 0 : -Infinity);
}

/** The price of each element, if the certificate lists them in the instance's order. That needs no table. */
function pricesInOrder<Id>(
  instance: Instance<Id>,
  { elements, prices }: AnyCertificate,
): Float64Array | null {
  const byElement = new Float64Array(instance.elementCount);
  let at = 0;
  for (let element = 0; element < byElement.length && at < elements.length; element++) {
    if (instance.labelOf(element) === elements[at]) byElement[element] = prices[at++];
  }
  return at === elements.length ? byElement : null;
}

function pricesByLookUp<Id>(instance: Instance<Id>, { elements, prices }: AnyCertificate): Float64Array {
  const numberOf = elementFinder(instance);
  const byElement = new Float64Array(instance.elementCount);
  const priced = new Uint8Array(instance.elementCount);
  for (let at = 0; at < elements.length; at++) {
    const label = elements[at];
    const element = numberOf(label);
    if (element === undefined) {
      throw certificateError(elementFault(label) ?? `the instance has no element ${quote(label)}`);
    }
    if (priced[element]) throw certificateError(`element ${quote(label)} is listed twice`);
    priced[element] = 1;
    byElement[element] = prices[at];
  }
  return byElement;
}

function provenBound(system: SetSystem, prices: Float64Array): number {
  const { setCount, weights, setOffsets, setElements } = system;
  const bound = new ExactSum();
  const shortfall = new ExactSum();
  for (let element = 0; element < prices.length; element++) bound.add(prices[element]);
  for (let set = 0; set < setCount; set++) {
    const weight = weights[set];
    if (weight <= 0) continue;
    const start = setOffsets[set];
    const end = setOffsets[set + 1];
    let cost = 0;
    for (let at = start; at < end; at++) cost += prices[setElements[at]];
    // Doubles dismiss a set whose cost exceeds its weight by more than their error. Overflow fails the test.
    if (cost - weight > (end - start + 1) * Number.EPSILON * cost) continue;
    shortfall.clear();
    shortfall.add(-weight);
    for (let at = start; at < end; at++) shortfall.add(prices[setElements[at]]);
    if (!shortfall.isNegative()) continue;
    bound.add(weight);
    for (let at = start; at < end; at++) bound.add(-prices[setElements[at]]);
  }
  return bound.roundedUp(hasIntegerWeights(system));
}
