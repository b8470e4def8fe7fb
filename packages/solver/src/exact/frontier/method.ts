import type { SetSystem } from "@setpack/core";
import { restrict, spreadPrices } from "@setpack/core/internal";
import { DualBound, gather, priceOf } from "../../bounds/dual-bound.js";
import { passSteps } from "../../budget/work-estimate.js";
import { FINISHED, type Method } from "../../method/method.js";
import { BeamPass } from "./beam-pass.js";
import { narrowOrder, passesToOrder } from "./order.js";
import { FRONTIER } from "./tuning.js";

/**
 * Solves a long and narrow system, such as bookings along a timeline, by passes with ever wider beams (Zhang, 1998).
 * Each gives a packing and a bound, and one that cuts off nothing of worth gives a proof. A slice ends with its pass.
 */
export const frontierSearch: Method = {
  name: "frontier",
  start({ incumbent }) {
    const { system } = incumbent;
    let order: Int32Array | null | undefined;
    let running: { pass: BeamPass; sets: Int32Array } | undefined;
    let beam = FRONTIER.beam.first;
    return ({ effort, budget, prices }) => {
      if (order === undefined) budget.spend(passesToOrder() * passSteps(system));
      if (!(order ??= narrowOrder(system))) return FINISHED;
      if (!running) {
        const dualBound = new DualBound(system);
        if (dualBound.update(prices?.best ?? spreadPrices(system)) === Infinity) return FINISHED;
        const sets = order.filter((set) => !dualBound.excludes(set, incumbent.weight + 1));
        const core = restrict(system, sets);
        const corePrices = payingForAll(core.system, gather(dualBound.prices, core.elements));
        running = { pass: new BeamPass(core.system, corePrices, beam), sets };
        budget.spend(8 * passSteps(system));
      }
      const { pass, sets } = running;
      if (!pass.run(budget.slice(effort), incumbent.weight + 1)) return {};
      incumbent.offer(pass.best.map((set) => sets[set]));
      incumbent.tighten(Math.max(incumbent.weight, pass.highestCut));
      running = undefined;
      beam *= FRONTIER.beam.growth;
      return { finished: beam > FRONTIER.beam.most, passEnded: true };
    };
  },
};

/** Raises prices until no set outweighs its own. Their total stays within the bound that they gave. */
function payingForAll(system: SetSystem, prices: Float64Array): Float64Array {
  const { setCount, weights, setOffsets, setElements } = system;
  for (let set = 0; set < setCount; set++)
    prices[setElements[setOffsets[set]]] += Math.max(0, weights[set] - priceOf(system, prices, set));
  return prices;
}
