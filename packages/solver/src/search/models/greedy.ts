import { descendingOrder } from "@setpack/core/internal";
import { passSteps } from "../../budget/work-estimate.js";
import { FINISHED, programMethod } from "../../method/method.js";
import { greatestWeight, hasAmounts, type Program } from "../../program/program.js";
import { Selection } from "../../program/selection.js";

/** For each set, the parts of the rows' lower limits that it would serve by itself, summed. */
export function servings({ setCount, setOffsets, setElements, amounts, lower }: Program): Float64Array {
  const served = new Float64Array(setCount);
  if (lower.every((least) => least === 0)) return served;
  for (let set = 0; set < setCount; set++) {
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      if (lower[setElements[at]] > 0) served[set] += Math.min(1, amounts[at] / lower[setElements[at]]);
  }
  return served;
}

/** Sets that break no upper limit, taken in an order. They are a solution if they happen to serve every row. */
export function fillInOrder(program: Program, order: Int32Array): Int32Array {
  const selection = new Selection(program);
  selection.fill(order);
  selection.trim(order);
  return selection.sets();
}

/** The order of keys of any sign, greatest first. It changes the keys. */
export function orderOf(keys: Float64Array): Int32Array {
  let least = 0;
  for (let set = 0; set < keys.length; set++) if (keys[set] < least) least = keys[set];
  // Single precision halves the cost of the sort.
  for (let set = 0; set < keys.length; set++) keys[set] = Math.fround(keys[set] - 1.001 * least + 1e-30);
  return descendingOrder(keys);
}

/**
 * Those that serve rows come first, the cheapest for what they serve first. Then the heaviest for the room that they take.
 *
 * @param isFrugal - Puts first those that take the least room for what they serve, whatever they cost.
 */
function greedyOrder(program: Program, isFrugal: boolean): Int32Array {
  const { setCount, weights, setOffsets, setElements, amounts, upper } = program;
  const served = servings(program);
  const keys = new Float64Array(setCount);
  for (let set = 0; set < setCount; set++) {
    let room = 1e-9;
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      room += amounts[at] / (upper[setElements[at]] || 1);
    keys[set] = isFrugal && served[set] > 0 ? served[set] / room : weights[set] / (served[set] || room);
  }
  const order = orderOf(keys);
  if (served.every((part) => part === 0)) return order;
  const serving = order.filter((set) => served[set] > 0);
  order.set(
    order.filter((set) => served[set] === 0),
    serving.length,
  );
  order.set(serving);
  return order;
}

/** The first solution, or the first attempt at one, and the first bound. It takes linear time, and is valid for every program. */
export const programGreedy = programMethod(
  "greedy-with-limits",
  ({ program, incumbent, record }) =>
    ({ budget }) => {
      for (const isFrugal of [false, true]) {
        const sets = fillInOrder(program, greedyOrder(program, isFrugal));
        budget.spend(8 * passSteps(program));
        if (incumbent.keeps(sets)) incumbent.offer(sets);
        else record({ kind: "attempt", sets });
        if (incumbent.feasible || !hasAmounts(program)) break;
      }
      incumbent.tighten(greatestWeight(program));
      return FINISHED;
    },
);
