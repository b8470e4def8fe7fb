import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import type { Parallel } from "./parallel.js";
import type { JsonSets } from "./sets.js";
import type { StatedLimits } from "./stated-limits.js";

/** How surely a place holds the sets. */
export const Rank = {
  /** An object with a member that is no set. */
  mixed: 0,
  /** A list of objects that hold no list. */
  listless: 1,
  /** Lists of names. */
  plausible: 2,
  /** Objects with a usual key for their elements. */
  likely: 3,
  hypergraph: 4,
  /** The bare list, or whatever is under "sets". */
  certain: 5,
} as const;

/** A list or an object of a JSON file that may hold the sets. */
export interface Place {
  /** Absent for the whole file. */
  readonly key?: string;
  readonly line: number;
  /** The object that has it as a member. */
  readonly parent?: Place;
  rank: number;
  sets?: JsonSets;
  /** Why it cannot be read as sets, which matters only if it is chosen. */
  fault?: InputError;
  /** What to say unless it is chosen: a key that looks like a quantity may turn out to be an id. */
  doubt?: string;
  refusal?: InputError;
  /** For an object: its members that may be weights or ids, and the first few that are other flat lists. */
  readonly parallels: Parallel[];
  readonly flatLists: string[];
  /** For an object: the sense and the limits among its members. */
  limits?: StatedLimits;
}

export function describe({ key }: Place): string {
  return key === undefined ? "the top level" : quote(key);
}

/** The one place of the highest rank. */
export function choosePlace(places: readonly Place[], line: number): Place {
  const highest = Math.max(...places.map(({ rank }) => rank));
  const [best, rival] = places.filter(({ rank }) => rank === highest);
  if (rival && highest >= Rank.plausible) {
    const remedy =
      'move them to the key "sets" at the top, or name the key of their elements with --elements-column';
    const reason = `both ${describe(best)} and ${describe(rival)} may hold the sets; ${remedy}`;
    throw new InputError(reason, { line: rival.line });
  }
  if (best?.fault) throw best.fault;
  if (best && (highest > Rank.plausible || best.sets?.hasElements)) return best;
  throw new InputError('the object has no key "sets", and no other list of sets', { line });
}

/** The limits of the object around the sets that has any. Those in other places get a warning. */
export function limitsAround(
  chosen: Place,
  withLimits: Iterable<Place>,
  warn: (message: string) => void,
): StatedLimits | undefined {
  const around: Place[] = [];
  for (let place = chosen.parent; place; place = place.parent) around.push(place);
  const [inner, outer] = around.filter(({ limits }) => limits?.isModel);
  if (outer) {
    const reason = `limits stand both in ${describe(inner)} and outside it; put them all beside the sets`;
    throw new InputError(reason, { line: inner.line });
  }
  for (const place of withLimits)
    if (place !== inner) warn(`the limits in ${describe(place)} were ignored; put them beside the sets`);
  return (inner ?? around.find(({ limits }) => limits))?.limits;
}
