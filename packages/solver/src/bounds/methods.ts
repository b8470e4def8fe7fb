import { bareSystem, spreadPrices, totalWeight } from "@setpack/core/internal";
import { passSteps } from "../budget/work-estimate.js";
import { FINISHED, type Method } from "../method/method.js";
import { integerWeights, unscale } from "../presolve/scaling.js";
import { CliqueDescent } from "./clique-descent.js";
import { PriceDescent, sweepsWithin } from "./price-descent.js";

/** Prices the kernel, a stage at a time. The prices give a bound, guide the searches and shrink the proofs. */
export const prices: Method = {
  name: "prices",
  start({ incumbent, record }) {
    let descent: PriceDescent | undefined;
    return ({ effort, budget, prices: known }) => {
      descent ??= new PriceDescent(
        incumbent.system,
        known,
        sweepsWithin(effort / passSteps(incumbent.system)),
      );
      const ended = descent.advance(budget, incumbent.weight);
      if (ended) record({ kind: "prices", ...descent.prices });
      incumbent.tighten(descent.bound);
      return { finished: descent.finished, descent: { converged: descent.converged, fall: descent.fall } };
    };
  },
};

/** Lowers the bound below that of the relaxation, by pricing violated cliques too. */
export const cliquePrices: Method = {
  name: "clique-prices",
  start({ incumbent }) {
    const { system } = incumbent;
    let descent: CliqueDescent | undefined;
    return ({ effort, budget, prices: known }) => {
      descent ??= new CliqueDescent(system, known?.guide ?? spreadPrices(system));
      const slice = budget.slice(effort);
      do descent.advance(slice, incumbent.weight);
      while (!descent.finished && !slice.exhausted());
      incumbent.tighten(descent.bound);
      return { finished: descent.finished };
    };
  },
};

/** Prices the instance as given, so that its bound can be checked without the reductions. */
export const certificate: Method = {
  name: "certificate",
  onInstance: true,
  start:
    ({ incumbent, record }) =>
    ({ budget }) => {
      const { weights, scale } = integerWeights(incumbent.system, incumbent.bound);
      const system = bareSystem(incumbent.system, weights);
      const weight = totalWeight(system, incumbent.sets);
      const descent = new PriceDescent(system);
      while (!descent.finished && descent.bound >= weight + 1 && descent.advance(budget, weight));
      record({ kind: "certificate", prices: descent.best.map((price) => unscale(scale, price)) });
      incumbent.tighten(unscale(scale, Math.floor(descent.bound)));
      return FINISHED;
    },
};
