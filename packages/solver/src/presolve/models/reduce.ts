import { totalWeight } from "@setpack/core/internal";
import { OPEN, TAKEN } from "../../program/decisions.js";
import type { Task } from "../../budget/task.js";
import { passSteps } from "../../budget/work-estimate.js";
import { Domain } from "../../program/domain.js";
import { Extractor } from "../../program/extractor.js";
import { marked, type Program } from "../../program/program.js";
import { unreduced, type Kernel } from "../kernel.js";
import { PROGRAM_REDUCTIONS } from "../tuning.js";
import { UndoStack } from "../undo.js";
import { PROGRAM_RULES, type ProgramRule } from "./rules.js";

export interface ProgramKernel extends Kernel {
  readonly system: Program;
}

/**
 * Shrinks a program, or gives null if it has no solution. One with rounded amounts is only checked.
 *
 * @param decisions - What has been decided about its sets already.
 */
export function* reduceProgram(
  program: Program,
  decisions?: Uint8Array,
  rules: readonly ProgramRule[] = PROGRAM_RULES,
): Task<ProgramKernel | null> {
  const domain = new Domain({ ...program, lower: program.lower.slice(), upper: program.upper.slice() });
  decisions?.forEach((decision, set) => decision !== OPEN && domain.decide(set, decision));
  if (!domain.propagate()) return null;
  const asItIs = { ...unreduced(program), system: program };
  if (program.exact) return asItIs;
  for (
    let open = Infinity;
    program.setCount - domain.decided < (1 - PROGRAM_REDUCTIONS.leastRoundShare) * open;
  ) {
    open = program.setCount - domain.decided;
    for (const rule of rules) {
      yield* rule(domain);
      if (!domain.propagate()) return null;
      yield domain.takeSteps();
    }
  }
  const isLarge = passSteps(program) > PROGRAM_REDUCTIONS.largeSteps;
  if (isLarge && domain.decided < PROGRAM_REDUCTIONS.leastUsefulShare * program.setCount) return asItIs;
  const { program: system, sets } = new Extractor(domain.program).extract(
    marked(domain.decisions, OPEN),
    domain.least,
  );
  yield 2 * passSteps(program) + 4 * passSteps(system);
  // Lowest terms can show that an equation has no solution.
  if (system.lower.some((least, row) => least > system.upper[row])) return null;
  const taken = marked(domain.decisions, TAKEN);
  const undo = new UndoStack();
  for (const set of taken) undo.choose(set);
  const offset = totalWeight(program, taken);
  return {
    system,
    sets,
    offset,
    undo: undo.entries.view(),
    wholeSetCount: program.setCount,
    simplified: true,
  };
}
