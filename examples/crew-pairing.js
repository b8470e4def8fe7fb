// A day of a small airline: put one crew on every flight, for the fewest paid hours. Times are hours of the day.
import { readFileSync } from "node:fs";
import { solve } from "@setpack/solver";

/** @type {{ flight: string, from: string, to: string, leaves: number, lands: number }[]} */
const flights = JSON.parse(readFileSync(new URL("data/flights.json", import.meta.url), "utf8"));
const CREWS = { OSL: 3, BGO: 1 };
const SHORTEST_TURN = 1;
const LONGEST_DUTY = 9;
const LEAST_PAID = 5;

/**
 * The legal duties that begin with these legs and end where they began.
 * @param {typeof flights} legs
 * @returns {{ id: string, weight: number, elements: string[] }[]}
 */
function pairings(legs) {
  const [first, last] = [legs[0], legs[legs.length - 1]];
  const hours = last.lands - first.leaves;
  if (hours > LONGEST_DUTY) return [];
  const longer = flights
    .filter(({ from, leaves }) => from === last.to && leaves >= last.lands + SHORTEST_TURN)
    .flatMap((next) => pairings([...legs, next]));
  if (last.to !== first.from) return longer;
  const names = legs.map(({ flight }) => flight);
  const id = `${first.from} crew: ${names.join(", ")}`;
  return [{ id, weight: Math.max(hours, LEAST_PAID), elements: [...names, first.from] }, ...longer];
}

const result = solve({
  sense: "min",
  // Listing each flight makes one that is in no pairing an error, where `each` would never see it.
  elements: [
    ...flights.map(({ flight }) => ({ id: flight, min: 1, max: 1 })),
    ...Object.entries(CREWS).map(([base, crews]) => ({ id: base, max: crews })),
  ],
  sets: flights.filter(({ from }) => from in CREWS).flatMap((first) => pairings([first])),
});
if (!result.feasible) throw new Error(`no crew for ${result.closest.unmet.join(", ")}`);
for (const pairing of result.selected) console.log(pairing);
console.log(`Paid hours: ${result.weight}, of at least ${result.bound}`);
