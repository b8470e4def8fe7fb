/**
 * Instances, results and verification for weighted set packing.
 *
 * @example
 * ```ts
 * import { createInstance, verify } from "@setpack/core";
 *
 * const instance = createInstance([
 *   { id: "bo", weight: 5, elements: ["mon"] },
 *   { id: "cy", weight: 6, elements: ["tue", "wed"] },
 * ]);
 * verify(instance, ["bo", "cy"]).weight; // 11
 * ```
 * @packageDocumentation
 */
export {
  createCertificate,
  verifyCertificate,
  type Certificate,
  type ModelCertificate,
} from "./certificate.js";
export { InputError, type InputPlace } from "./errors.js";
export { compareSquareSums } from "./exact.js";
export {
  createInstance,
  toSets,
  type Instance,
  type Key,
  type Problem,
  type WeightedSet,
} from "./instance.js";
export type { Constraints, Sense } from "./models/constraints.js";
export type { ElementRange, Model, ModelInstance, ModelSet, Range } from "./models/model.js";
export type { Attempt, ModelResult, Solved, Unsolved } from "./models/result.js";
export type { LimitViolation, ModelVerdict } from "./models/verify.js";
export type { Limits, RunOptions } from "./options.js";
export type { Progress, Result, StopReason } from "./result.js";
export type { SetSystem } from "./set-system.js";
export { verify, type Verdict, type Violation } from "./verify.js";
