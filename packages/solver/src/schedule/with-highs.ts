// Apart from the other policies, so that `solve` carries nothing of HiGHS.
import { isProgram } from "../program/program.js";
import type { Policies } from "./core-shares.js";
import { policiesOf } from "./methods.js";
import { HighsPolicy } from "./policies/highs.js";
import type { Situation } from "./policies/policy.js";

/** The usual policies, and on the last core also that of the methods on HiGHS. */
export function policiesWithHighs(situation: Situation, seed: number): Policies {
  if (situation.core < situation.cores - 1 || isProgram(situation.incumbent.system))
    return policiesOf(situation, seed);
  const { search, others } = policiesOf(situation, seed, () => situation.shape().tractable);
  return { search, others: [...others, new HighsPolicy(situation)] };
}
