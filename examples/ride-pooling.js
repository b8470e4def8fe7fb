// Shared taxis from a station at (0, 0), on a grid of streets. Distances are in kilometres.
import { readFileSync } from "node:fs";
import { solve } from "@setpack/solver";
import { arrangements } from "./combinations.js";

/** @type {{ rider: string, to: number[] }[]} */
const requests = JSON.parse(readFileSync(new URL("data/rides.json", import.meta.url), "utf8"));
const STATION = [0, 0];
const LONGEST_DETOUR = 1.5;
const TAXIS = 4;

/** @type {(from: number[], to: number[]) => number} */
const distance = (from, to) => Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]);

/**
 * A taxi that makes these stops in order, costing the distance driven. None if a detour is too long.
 * @param {typeof requests} stops
 */
function share(stops) {
  let [here, driven] = [STATION, 0];
  for (const { to } of stops) {
    driven += distance(here, to);
    if (driven > LONGEST_DETOUR * distance(STATION, to)) return [];
    here = to;
  }
  const riders = stops.map(({ rider }) => rider);
  return [{ id: riders.join(", "), weight: driven, elements: riders }];
}

const routes = [1, 2, 3].flatMap((size) => arrangements(requests, size));
const result = solve({
  sense: "min",
  each: { min: 1, max: 1 },
  count: { max: TAXIS },
  sets: routes.flatMap(share),
});
if (!result.feasible) throw new Error(`no taxi for ${result.closest.unmet.join(", ")}`);
for (const taxi of result.selected) console.log(`Taxi: ${taxi}`);
console.log(`Kilometres driven: ${result.weight}`);
