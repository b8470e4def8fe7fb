import type { SetSystem } from "@setpack/core";
import type { Budget } from "@setpack/core/internal";
import { resume, STEPS_PER_YIELD, type Task } from "../budget/task.js";
import { passSteps, stepsAhead } from "../budget/work-estimate.js";
import type { WorkQueue } from "../program/work-queue.js";
import { dominatedElement, lonelyElement } from "./element-rules.js";
import { unreduced, type Kernel } from "./kernel.js";
import { smallNeighborhood } from "./neighborhood-rule.js";
import { PresolveState } from "./presolve-state.js";
import type { Rule, Rules } from "./rule.js";
import { dominatedSupersets, foldBetweenTwo, outweighsRivals, singleElementSet } from "./set-rules.js";
import { REDUCTIONS } from "./tuning.js";

/** Rules that cost little more than reading the system, so they go first. */
const QUICK_RULES: Rules = { elements: [lonelyElement], sets: [singleElementSet, foldBetweenTwo] };
export const ALL_RULES: Rules = {
  elements: [...QUICK_RULES.elements, dominatedElement],
  sets: [...QUICK_RULES.sets, dominatedSupersets, outweighsRivals, smallNeighborhood],
};

/** Shrinks a system of integer weights by exact rules, for as long as they pay. It can be interrupted and resumed. */
export class Reducer {
  private readonly state: PresolveState;
  private readonly task: Task;

  /** @param patience - The steps during which rules go on although they remove little. */
  constructor(
    private readonly system: SetSystem,
    private readonly patience = Infinity,
    stages: readonly Rules[] = [QUICK_RULES, ALL_RULES],
  ) {
    this.state = new PresolveState(system);
    this.task = this.applyAll(stages);
  }

  /** Tells whether the rules have ended. */
  run(budget: Budget): boolean {
    return resume(this.task, budget).done === true;
  }

  /** What is left now, or the system itself if that is large and has lost less than a share of its sets and elements. */
  kernel(budget: Budget, leastShare = REDUCTIONS.leastUsefulShare.usual): Kernel {
    const { system, state } = this;
    const pass = passSteps(system);
    const isLarge = pass > REDUCTIONS.largeSteps;
    if (isLarge && state.removed < leastShare * (system.setCount + system.elementCount))
      return unreduced(system);
    budget.spend(6 * pass);
    const { offset, undo } = state;
    return {
      ...state.compact(),
      offset,
      undo: undo.entries.view(),
      wholeSetCount: system.setCount,
      simplified: true,
    };
  }

  private *applyAll(stages: readonly Rules[]): Task {
    const { system, state } = this;
    const { trial, stepsPerRemoval, passesToRemoveAll } = REDUCTIONS;
    const pass = passSteps(system);
    const trialSteps =
      this.patience === 0
        ? trial.hurriedSteps
        : Math.max(trial.leastSteps, Math.min(trial.passes * pass, trial.mostSteps));
    const strict = Math.min(stepsPerRemoval, (passesToRemoveAll * pass) / system.setCount);
    let spent = 2 * pass;
    yield spent;
    for (const rules of stages) {
      // What removals have earned and not yet used. Once patience has ended, little of it can be saved up.
      let credit = trialSteps;
      let { removed, removedSets } = state;
      for (const steps of applyRules(state, rules)) {
        yield steps;
        spent += steps;
        const isPatient = spent < this.patience;
        credit +=
          (isPatient
            ? stepsPerRemoval * (state.removed - removed)
            : strict * (state.removedSets - removedSets)) - steps;
        if (!isPatient) credit = Math.min(credit, trialSteps);
        ({ removed, removedSets } = state);
        if (credit < 0) break;
      }
    }
  }
}

/** The kernel that the rules reach within a budget. */
export function reduce(system: SetSystem, budget: Budget, stages?: readonly Rules[]): Kernel {
  const ahead = stepsAhead(budget);
  if (ahead < REDUCTIONS.passesToSetUp * passSteps(system)) return unreduced(system);
  const { share, steps, longShare, passesNeeded } = REDUCTIONS.patience;
  const isHurried = ahead < Math.min(passesNeeded * passSteps(system), steps / share);
  const patience = isHurried ? 0 : Math.min(share * ahead, Math.max(steps, longShare * ahead));
  const reducer = new Reducer(system, patience, stages);
  reducer.run(budget);
  return reducer.kernel(budget, REDUCTIONS.leastUsefulShare[isHurried ? "hurried" : "usual"]);
}

/** Tries the rules everywhere, and again wherever something has changed. */
function* applyRules(state: PresolveState, rules: Rules): Task {
  const { weights, degrees, changedSets, changedElements } = state;
  const elementRules = rules.elements.map((rule) => rule(state));
  const setRules = rules.sets.map((rule) => rule(state));
  enqueueScattered(changedElements, degrees.length);
  enqueueScattered(changedSets, weights.length);
  while (changedElements.length + changedSets.length > 0) {
    reduceElements(state, elementRules);
    reduceSets(state, setRules);
    const steps = 3 * state.steps;
    state.steps = 0;
    yield steps;
  }
}

function reduceElements(state: PresolveState, rules: readonly ReturnType<Rule>[]): void {
  const { degrees, changedElements } = state;
  const turn = Math.min(REDUCTIONS.turn, changedElements.length);
  const lastStep = state.steps + STEPS_PER_YIELD;
  for (let done = 0; done < turn && state.steps < lastStep; done++, state.steps += 8) {
    const element = changedElements.shift();
    for (let rule = 0; rule < rules.length && degrees[element] > 0; rule++) rules[rule](element);
    if (degrees[element] > 0) state.touchSetsOf(element);
  }
}

function reduceSets(state: PresolveState, rules: readonly ReturnType<Rule>[]): void {
  const { weights, changedSets } = state;
  const turn = Math.min(REDUCTIONS.turn, changedSets.length);
  const lastStep = state.steps + STEPS_PER_YIELD;
  for (let done = 0; done < turn && state.steps < lastStep; done++, state.steps += 8) {
    const set = changedSets.shift();
    for (let rule = 0; rule < rules.length && weights[set] > 0; rule++) rules[rule](set);
  }
}

/** Queues all numbers below a limit in blocks from all over the range, since files often group the like with the like. */
function enqueueScattered(queue: WorkQueue, limit: number): void {
  const [block, stride] = [64, 64 * 32];
  for (let phase = 0; phase < stride; phase += block) {
    for (let start = phase; start < limit; start += stride) {
      for (let item = start; item < Math.min(start + block, limit); item++) queue.push(item);
    }
  }
}
