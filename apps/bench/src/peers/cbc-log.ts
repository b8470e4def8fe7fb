// What CBC says in its log and its solution file, about a model that minimises.
import { beats, type Claim } from "../models/check.js";
import { SAME_WEIGHT } from "../models/outcome.js";

/** A line of the log, and when it came by the bench's clock. */
export interface TimedLine {
  readonly seconds: number;
  readonly text: string;
}

const INCUMBENT = /^Cbc00\d\dI Integer solution of (\S+) found/;
/** The feasibility pump can run for seconds, and CBC names its best solution as above only when it ends. */
const PUMP_INCUMBENT = /^Cbc0038I (?:Solution found of|.* improved solution from \S+ to) (\S+)/;
const TREE_BOUND = /^Cbc0010I .* (\S+) best solution, best possible (\S+)/;
const LAST_BOUND = /^Cbc0005I .* best objective (\S+) \(best possible (\S+)\)/;

/**
 * CBC takes a step that its time limit cut short for infeasible, so a verdict at the limit is no proof. The margin is
 * for its clock and ours.
 */
const PROOF_SHARE = 0.99;

/** The pump prints six digits. Where that may have rounded a cost, the worst that it can stand for counts. */
function pumpCost(printed: number): number {
  const isExact = Number.isInteger(printed) && Math.abs(printed) < 1e6;
  return isExact ? printed : printed + 5e-6 * Math.abs(printed);
}

function claimIn({ seconds, text }: TimedLine): Claim | undefined {
  const incumbent = INCUMBENT.exec(text);
  if (incumbent) return { seconds, weight: Number(incumbent[1]) };
  const pumped = PUMP_INCUMBENT.exec(text);
  if (pumped) return { seconds, weight: pumpCost(Number(pumped[1])) };
  const bounds = TREE_BOUND.exec(text) ?? LAST_BOUND.exec(text);
  // "Best possible" speaks only of the nodes that are left.
  return bounds ? { seconds, bound: Math.min(Number(bounds[1]), Number(bounds[2])) } : undefined;
}

/** Its first line has the status, and each other one a column: position, name, value and cost. */
function answerIn(solution: string, seconds: number, limit: number): Claim {
  const [head, ...lines] = solution.trim().split("\n");
  const [, status = head, weight] = /^(.*) - objective value (\S+)/.exec(head) ?? [];
  const mayProve = seconds < PROOF_SHARE * limit;
  if (/^(Integer i|I)nfeasible$/.test(status)) return { seconds, infeasible: mayProve };
  if (status.includes("no integer solution")) return { seconds };
  if (!/^(Optimal|Stopped on)/.test(status)) throw new Error(`CBC ended with "${status}"`);
  const columns = lines.map((line) => line.replace("**", "").trim().split(/\s+/));
  const sets = columns.filter(([, , value]) => Number(value) > 0.5).map(([position]) => Number(position));
  const optimal = mayProve && status.startsWith("Optimal");
  return { seconds, weight: Number(weight), sets, optimal, bound: optimal ? Number(weight) : undefined };
}

/**
 * All that CBC claimed in a run with this limit.
 *
 * @param solution - The text of its solution file, unless it was ended before it wrote one.
 */
export function cbcClaims(log: readonly TimedLine[], solution: string | undefined, limit: number): Claim[] {
  const logged = log.flatMap((line) => claimIn(line) ?? []);
  if (solution === undefined) return logged;
  // The verdict comes before the file is written. Without a search there is none, and the log's end stands in.
  const { seconds } = log.find(({ text }) => text.startsWith("Result - ")) ?? log[log.length - 1];
  const answer = answerIn(solution, seconds, limit);
  // CBC may discard a solution after it has logged it.
  const isKept = ({ weight }: Claim): boolean =>
    weight === undefined || !beats("min", weight, answer.weight ?? Infinity, SAME_WEIGHT);
  return [...logged.filter(isKept), answer];
}
