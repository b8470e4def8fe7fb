import type { Policies } from "../../core-shares.js";
import type { Situation } from "../policy.js";
import { signedPricesPolicy } from "./prices.js";
import { ProgramRounds } from "./rounds.js";
import { treePolicy } from "./tree.js";

/** The first core runs the tree, and the last the prices. All of them search. */
export function programPolicies(situation: Situation): Policies {
  const { core, cores } = situation;
  const others = [
    ...(core === 0 ? [treePolicy(situation)] : []),
    ...(core === cores - 1 ? [signedPricesPolicy(situation)] : []),
  ];
  return { search: new ProgramRounds(situation), others };
}
