import type { Facts } from "../results.js";
import { aboveBest, modelGap, modelName, share, timeToProof } from "./model-figures.js";
import { percent, seconds } from "./text.js";
import type { Cell, View } from "./view.js";

/** The limit under which a target holds, unless it names another. */
const TARGET_SECONDS = 10;
const LONG_SECONDS = 60;
const NEAR_BEST = 0.002;
const SMALL_GAP = 0.04;

export interface Finding {
  readonly figure: string;
  readonly isMet: boolean;
}

/** The runs of one of our solvers on one file. */
interface Entry {
  readonly view: View;
  readonly facts: Facts;
  readonly solver: string;
  /** Those under the limit of the targets. */
  readonly cell: Cell;
}

interface Target {
  /** What setpack should do, to follow its name in a sentence. */
  readonly aim: string;
  readonly files: RegExp;
  /** Undefined where the runs that it needs were not made. */
  readonly find: (entry: Entry) => Finding | undefined;
}

function proofText(time: number, limit: number): string {
  return time === Infinity ? `no proof in ${seconds(limit)}` : seconds(time);
}

function provedBeforeCbc({ view, facts, solver }: Entry): Finding | undefined {
  const ours = timeToProof(view, facts, solver, TARGET_SECONDS) ?? Infinity;
  const theirs = timeToProof(view, facts, "cbc", TARGET_SECONDS);
  if (theirs === undefined || !view.cell(facts, "cbc", TARGET_SECONDS)) return undefined;
  const figure = `${proofText(ours, TARGET_SECONDS)} against CBC's ${theirs === Infinity ? "none" : seconds(theirs)}`;
  return { figure, isMet: ours < theirs };
}

function provedWithin(limit: number): Target["find"] {
  return ({ view, facts, solver }) => {
    const time = timeToProof(view, facts, solver, limit) ?? Infinity;
    if (time === Infinity && !view.cell(facts, solver, limit)) return undefined;
    return { figure: proofText(time, limit), isMet: time < Infinity };
  };
}

function nearBest({ facts, cell }: Entry): Finding | undefined {
  const above = aboveBest(facts, cell);
  return above === undefined ? undefined : { figure: share(above), isMet: above <= NEAR_BEST };
}

function smallGap({ cell }: Entry): Finding {
  return { figure: share(modelGap(cell)), isMet: modelGap(cell) <= SMALL_GAP };
}

const IN_TIME = `in ${seconds(TARGET_SECONDS)}`;

const TARGETS: readonly Target[] = [
  {
    aim: `prove the optimum ${IN_TIME} and sooner than CBC`,
    files: /\/(sppnw41|air03|nw04|sppnw14|sppaa03|exmas-rides)\./,
    find: provedBeforeCbc,
  },
  {
    aim: `come within ${percent(NEAR_BEST)} of the optimum ${IN_TIME}`,
    files: /\/(air04|eil33-2)\./,
    find: nearBest,
  },
  {
    aim: `prove the optimum in ${seconds(LONG_SECONDS)}`,
    files: /\/(air04|eil33-2)\./,
    find: provedWithin(LONG_SECONDS),
  },
  {
    aim: `come within ${percent(NEAR_BEST)} of the best known ${IN_TIME}`,
    files: /\/(gap|mkp)-/,
    find: nearBest,
  },
  { aim: `prove the optimum ${IN_TIME}`, files: /\/b-ibm05\./, find: provedWithin(TARGET_SECONDS) },
  {
    aim: `reach a gap of ${percent(SMALL_GAP)} or less ${IN_TIME}`,
    files: /\/(b-rnd|multi)\./,
    find: smallGap,
  },
];

export interface Assessment {
  readonly aim: string;
  readonly findings: readonly (Finding & { readonly facts: Facts })[];
}

/** Each target that the stored runs can judge, file by file. */
export function assessTargets(view: View, solver: string): Assessment[] {
  return TARGETS.map(({ aim, files, find }) => ({
    aim,
    findings: view.cells(solver, TARGET_SECONDS).flatMap(({ facts, cell }) => {
      const finding = files.test(facts.name) ? find({ view, facts, solver, cell }) : undefined;
      return finding ? [{ ...finding, facts }] : [];
    }),
  })).filter(({ findings }) => findings.length > 0);
}

export function targetSentence({ aim, findings }: Assessment): string {
  const met = findings.filter(({ isMet }) => isMet).length;
  const figures = findings.map(({ facts, figure }) => `${modelName(facts)} ${figure}`);
  return `The target to ${aim} was met on ${met} of ${findings.length}: ${figures.join("; ")}.`;
}
