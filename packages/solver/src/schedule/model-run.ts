// The way from a model in its user's terms to weights that are maximised, and back.
import type { Instance } from "@setpack/core";
import {
  bareSystem,
  createModelCertificate,
  createModelResult,
  type ConstrainedSystem,
  type Outcome,
} from "@setpack/core/internal";
import { solutionOf } from "../store/incumbent.js";
import type { SolutionStore } from "../store/solution-store.js";
import type { ModelSolveResult } from "./options.js";

export function asGains(model: ConstrainedSystem): ConstrainedSystem {
  const { weights, constraints } = model;
  const gains = constraints.sense === "min" ? weights.map((cost) => 0 - cost) : weights;
  return { ...bareSystem(model, gains), constraints: { ...constraints, sense: "max" } };
}

export function modelResult<Id>(
  instance: Instance<Id> & ConstrainedSystem,
  store: SolutionStore,
  outcome: Outcome,
  withCertificate = false,
): ModelSolveResult<Id> {
  const solution = solutionOf(store.original);
  const sets = solution ?? store.closest?.sets ?? outcome.sets;
  const result = createModelResult(instance, { ...outcome, sets, feasible: solution !== undefined });
  if (!withCertificate) return result;
  const { elementCount, constraints } = instance;
  const found = store.certificate ?? new Float64Array(elementCount);
  const prices = constraints.sense === "min" ? found.map((price) => 0 - price) : found;
  const certificate = createModelCertificate(
    instance,
    prices.subarray(0, elementCount),
    prices[elementCount] ?? 0,
  );
  return { ...result, certificate };
}
