import type { Facts } from "../results.js";
import { isBroken } from "../runs/failure.js";
import { distinct } from "../statistics.js";
import {
  aboveBest,
  costOf,
  isCheaper,
  modelGap,
  modelName,
  runCost,
  share,
  timeToProof,
  verdict,
} from "./model-figures.js";
import { assessTargets, targetSentence } from "./model-targets.js";
import { reportOverruns } from "./overruns.js";
import type { Page } from "./page.js";
import { full, MISSING, outOf, seconds } from "./text.js";
import { LABELS, type Cell, type View } from "./view.js";

export const MODEL_LIMITS = [1, 10];

const PEERS = ["cbc", "highs"];

/** Median costs on a file that both ran under one limit. */
interface Duel {
  readonly facts: Facts;
  readonly ours: number;
  /** The cost with our worst seed. */
  readonly worst: number;
  readonly theirs: number;
}

interface Match {
  readonly peer: string;
  readonly limit: number;
  readonly duels: readonly Duel[];
}

export function reportModels(view: View, page: Page): void {
  const solver = view.solvers.includes("threads-1") ? "threads-1" : "setpack";
  const targeted = view.restrictedTo(({ family }) => family !== "cover");
  const covering = view.restrictedTo(({ family }) => family === "cover");
  const targets = assessTargets(targeted, solver);
  introduce(view, page, solver);
  page.summary.push(
    ...matchesOf(targeted, solver).map((match) => matchSentence(match, "partitioning and capacity")),
    ...targets.map(targetSentence),
    ...matchesOf(covering, solver).map((match) => matchSentence(match, "covering")),
    checkSentence(view),
  );
  page.heading("Losses");
  listLosses(targeted, page, solver);
  page.heading("Targets");
  page.table(
    ["Target", "File", "Result", "Verdict"],
    targets.flatMap(({ aim, findings }) =>
      findings.map(({ facts, figure, isMet }) => [`To ${aim}`, modelName(facts), figure, verdict(isMet)]),
    ),
  );
  page.heading("Partitioning and capacities");
  page.text(
    "The best known cost is that of `models.csv`. The last two columns say how far " +
      "setpack's cost lies above it, and the gap to setpack's own bound. The lowest cost of a row is bold. A † marks " +
      "a cost that a solver reported in time, but whose solution it did not hand in for checking.",
  );
  listCosts(targeted, page, solver);
  listProofs(targeted, page);
  if (covering.instances.length > 0) {
    page.heading("Covering");
    page.text(
      "Here elements have no upper limit. The solver is not tuned for such models, has no target, and runs with one seed.",
    );
    listCosts(covering, page, solver);
    listProofs(covering, page);
    page.text("Losses on the covering files:");
    listLosses(covering, page, solver);
  }
  reportOverruns(
    page,
    view.results.runs.filter((run) => !PEERS.includes(run.solver)),
  );
}

function introduce(view: View, page: Page, solver: string): void {
  const versions = distinct(view.results.runs.flatMap(({ version }) => version ?? []));
  const cbc = ["[CBC](https://github.com/coin-or/Cbc)", versions.join(" and ")].join(" ").trim();
  page.introduction.push(
    "These models have elements that must be used exactly once, capacities, or amounts. The suite runs " +
      `${solver === "setpack" ? "`solve`" : "`solveAsync` on one thread"} beside two integer programming solvers, ` +
      `each on one thread and asked for a zero gap: the native ${cbc}, and HiGHS as the WebAssembly of npm's \`highs\`. ` +
      "Every model minimises, so a lower figure is better, and a model of values has negative costs. A figure of " +
      "setpack's is the median over the seeds.",
    "Each clock starts when the model is in memory. For every solver, what it had by the limit plus 5% and 50 ms " +
      "counts, and nothing later. A proof under a shorter limit counts for the longer ones.",
  );
  // A limit that only some files ran under comes from a command of its own.
  const limits = view.limits(solver);
  const isGeneral = (limit: number): boolean =>
    view.cells(solver, limit).length === view.cells(solver).length;
  page.nameLimits(limits.filter(isGeneral), MODEL_LIMITS);
  for (const limit of limits.filter((other) => !isGeneral(other))) {
    const files = view.cells(solver, limit).map(({ facts }) => modelName(facts));
    page.introduction.push(
      `The runs of ${seconds(limit)} were added with \`--times ${limit}\` and \`--only\`, on ${files.join(", ")}.`,
    );
  }
}

function matchesOf(view: View, solver: string): Match[] {
  const duelsOf = (peer: string, limit: number): Duel[] =>
    view.cells(solver, limit).flatMap(({ facts, cell }) => {
      const rival = view.cell(facts, peer, limit);
      const worst = Math.max(...cell.runs.map(runCost));
      return rival ? [{ facts, ours: costOf(cell), worst, theirs: costOf(rival) }] : [];
    });
  return view
    .limits(solver)
    .flatMap((limit) => PEERS.map((peer) => ({ peer, limit, duels: duelsOf(peer, limit) })))
    .filter(({ duels }) => duels.length > 0);
}

function matchSentence({ peer, limit, duels }: Match, kind: string): string {
  const count = (holds: (duel: Duel) => boolean): number => duels.filter(holds).length;
  const held = count(({ ours, theirs }) => !isCheaper(theirs, ours));
  const heldAlways = count(({ worst, theirs }) => !isCheaper(theirs, worst));
  const won = count(({ ours, theirs }) => isCheaper(ours, theirs));
  const unsolved = count(({ ours, theirs }) => ours === Infinity && theirs === Infinity);
  return (
    `At ${seconds(limit)}, setpack matched or beat ${LABELS[peer]} on ${outOf(held, duels.length)} ${kind} files, ` +
    `and beat it on ${won}.` +
    (heldAlways < held ? ` With its worst seed it matched or beat it on ${heldAlways}.` : "") +
    (unsolved > 0 ? ` On ${unsolved}, neither had a solution.` : "")
  );
}

/** A run's claims were checked against its own solutions and the reference. Here its bound meets those of all runs. */
function checkSentence(view: View): string {
  const runs = view.results.runs.filter(({ carriedFrom }) => carriedFrom === undefined);
  const refuted = view.instances.flatMap((facts) => {
    const found = view.runs(facts).filter(({ unchecked }) => !unchecked);
    const lowest = Math.min(...found.map(runCost));
    const ours = view.runs(facts).filter(({ solver }) => !PEERS.includes(solver));
    return ours.some(({ bound = -Infinity }) => isCheaper(lowest, bound)) ? [modelName(facts)] : [];
  });
  const bounds =
    refuted.length > 0
      ? `**A known solution refutes a bound of setpack's on ${refuted.join(", ")}.**`
      : "No solution of any solver refutes a bound of setpack's.";
  const sound = runs.filter((run) => !isBroken(run)).length;
  return `With the peers' runs, ${outOf(sound, runs.length)} ended without a crash or a wrong answer. ${bounds}`;
}

function costText(cost: number): string {
  return cost === Infinity ? "no solution" : full(cost);
}

function listLosses(view: View, page: Page, solver: string): void {
  const costs = matchesOf(view, solver).flatMap(({ peer, limit, duels }) =>
    duels
      .filter(({ ours, theirs }) => isCheaper(theirs, ours))
      .map(({ facts, ours, theirs }) => [
        modelName(facts),
        `Cost at ${seconds(limit)}`,
        LABELS[peer],
        costText(ours),
        costText(theirs),
      ]),
  );
  const proofs = view.instances.flatMap((facts) =>
    PEERS.flatMap((peer) => {
      const ours = timeToProof(view, facts, solver);
      const theirs = timeToProof(view, facts, peer, view.cell(facts, solver)?.limit);
      if (ours === undefined || theirs === undefined || ours <= theirs) return [];
      return [[modelName(facts), "Time to a proof", LABELS[peer], seconds(ours), seconds(theirs)]];
    }),
  );
  page.table(["File", "Measure", "Peer", "setpack", "The peer"], [...costs, ...proofs]);
}

function costCell(cell: Cell | undefined, lowest: number): string {
  if (!cell) return MISSING;
  const cost = costOf(cell);
  if (cost === Infinity) return costText(cost);
  const text = full(cost) + (cell.runs.some(({ unchecked }) => unchecked) ? " †" : "");
  return isCheaper(lowest, cost) ? text : `**${text}**`;
}

function listCosts(view: View, page: Page, solver: string): void {
  const { solvers } = view;
  const limits = distinct(solvers.flatMap((name) => view.limits(name))).sort((a, b) => a - b);
  for (const limit of limits) {
    const rows = view.instances.flatMap((facts) => {
      const cells = solvers.map((name) => view.cell(facts, name, limit));
      if (!cells.some(Boolean)) return [];
      const lowest = Math.min(...cells.map((cell) => (cell ? costOf(cell) : Infinity)));
      const ours = view.cell(facts, solver, limit);
      const standing = ours ? [aboveBest(facts, ours), modelGap(ours)].map(share) : [MISSING, MISSING];
      return [
        [modelName(facts), full(facts.best), ...cells.map((cell) => costCell(cell, lowest)), ...standing],
      ];
    });
    page.text(`Costs at ${seconds(limit)}:`);
    page.table(["File", "Best known", ...solvers.map((name) => LABELS[name]), "Above the best", "Gap"], rows);
  }
}

function listProofs(view: View, page: Page): void {
  const proofCell = (facts: Facts, solver: string): string => {
    const time = timeToProof(view, facts, solver);
    return time === Infinity ? `over ${seconds(view.cell(facts, solver)?.limit)}` : seconds(time);
  };
  page.text("Time to a proof of optimality, under the limit that got there first:");
  page.table(
    ["File", "Sets", "Elements", ...view.solvers.map((solver) => LABELS[solver])],
    view.instances.map((facts) => [
      modelName(facts),
      full(facts.sets),
      full(facts.elements),
      ...view.solvers.map((solver) => proofCell(facts, solver)),
    ]),
  );
}
