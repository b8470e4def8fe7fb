import type { Instance } from "@setpack/core";
import { formatLowerBound, formatUpperBound } from "./numbers.js";

/** The words for what an instance asks. */
export interface Terms {
  readonly answer: "packing" | "solution";
  readonly measure: "weight" | "cost";
  readonly heading: "Weight" | "Cost";
  readonly verb: "weigh" | "cost";
  readonly better: "more" | "less";
  /** Where an answer that is not optimal lies from the optimum. */
  readonly side: "below" | "above";
  /** Makes the better of two totals the greater. */
  readonly sign: 1 | -1;
  readonly formatBound: (bound: number) => string;
}

const PACKING: Terms = {
  answer: "packing",
  measure: "weight",
  heading: "Weight",
  verb: "weigh",
  better: "more",
  side: "below",
  sign: 1,
  formatBound: formatUpperBound,
};

const MOST_WEIGHT: Terms = { ...PACKING, answer: "solution" };

const LEAST_COST: Terms = {
  answer: "solution",
  measure: "cost",
  heading: "Cost",
  verb: "cost",
  better: "less",
  side: "above",
  sign: -1,
  formatBound: formatLowerBound,
};

export function termsOf({ constraints }: Instance<unknown>): Terms {
  if (!constraints) return PACKING;
  return constraints.sense === "min" ? LEAST_COST : MOST_WEIGHT;
}
