import type { Task } from "../../budget/task.js";
import { addCuts } from "./cuts.js";
import { OPEN } from "../../program/decisions.js";
import type { Relaxation } from "./relaxation.js";
import { DIVE } from "./tuning.js";

/**
 * Looks for a heavy packing near the last solution: takes the greatest share in each fractional cluster, cuts, solves
 * again, and repeats. After a step that costs too much it goes on with one set at a time. It undoes its decisions.
 */
export function* dive(relaxation: Relaxation): Task {
  const { problem, decisions, mark } = relaxation;
  for (let retreats = 0; relaxation.fractional.length > 0 && retreats <= DIVE.mostRetreats;) {
    const before = relaxation.mark;
    const leaders = retreats > 0 ? [relaxation.fractional[0]] : clusterLeaders(relaxation);
    for (const set of leaders) if (decisions[set] === OPEN) relaxation.take(set);
    let bound = yield* relaxation.solve(problem.target);
    if (bound >= problem.target && addCuts(relaxation)) bound = yield* relaxation.solve(problem.target);
    if (bound < problem.target) {
      retreats++;
      relaxation.undo(before);
      if (leaders.length === 1) relaxation.ban(leaders[0]);
      if ((yield* relaxation.solve(problem.target)) < problem.target) break;
    }
    relaxation.round();
  }
  relaxation.undo(mark);
}

/** Splits the fractional sets into connected clusters, and returns the set with the greatest share of each. */
function clusterLeaders({ system, fractional }: Relaxation): number[] {
  const { setOffsets, setElements, elementOffsets, elementSets } = system;
  const waiting = new Uint8Array(system.setCount);
  for (const set of fractional) waiting[set] = 1;
  const leaders: number[] = [];
  for (const leader of fractional) {
    if (!waiting[leader]) continue;
    waiting[leader] = 0;
    leaders.push(leader);
    const cluster = [leader];
    for (let next = 0; next < cluster.length && next < DIVE.clusterSize; next++) {
      for (const element of setElements.subarray(setOffsets[cluster[next]], setOffsets[cluster[next] + 1])) {
        for (let at = elementOffsets[element]; at < elementOffsets[element + 1]; at++) {
          if (waiting[elementSets[at]]) cluster.push(elementSets[at]);
          waiting[elementSets[at]] = 0;
        }
      }
    }
  }
  return leaders;
}
