import { InputError, toSets, type Instance } from "@setpack/core";
import { expect } from "vitest";
import { readInstance, type Input, type ReadOptions } from "../../src/index.js";

/** The sets of a file, each as `id:weight:element+element`. */
export async function setsIn(input: Input, options?: ReadOptions) {
  const { instance } = await readInstance(input, options);
  return toSets(instance).map(({ id, weight, elements }) => `${id}:${weight}:${elements.join("+")}`);
}

export async function warningsOf(input: Input, options?: ReadOptions) {
  return (await readInstance(input, options)).warnings.join("\n");
}

/** The message with which a file is refused. */
export async function refusal(input: Input, options?: ReadOptions) {
  const outcome = await readInstance(input, options).catch((error) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return outcome.message as string;
}

/** Some bytes in chunks of one size. */
export async function* inChunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

/** The pairs of sets that share an element, as `a-b`. */
export function conflictsOf(sets: { elements: unknown[] }[]) {
  return sets.flatMap((set, a) =>
    sets.flatMap((other, b) =>
      a < b && set.elements.some((one) => other.elements.includes(one)) ? [`${a + 1}-${b + 1}`] : [],
    ),
  );
}

/** The best weight, by trying every packing. */
export function optimumOf(sets: { weight: number; elements: unknown[] }[]): number {
  if (sets.length === 0) return 0;
  const [first, ...rest] = sets;
  const others = rest.filter(({ elements }) => !elements.some((one) => first.elements.includes(one)));
  return Math.max(optimumOf(rest), first.weight + optimumOf(others));
}

/** The sets of an instance as `id:weight:2*tea+roll`, and the limits other than 0 to 1 as `tea:0..5`. */
export function modelOf({ setOffsets, setElements, weights, idOf, labelOf, constraints }: Instance<unknown>) {
  const sets = Array.from(weights, (weight, set) => {
    const members = [];
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      const amount = constraints?.amounts?.[at] ?? 1;
      members.push(`${amount === 1 ? "" : `${amount}*`}${labelOf(setElements[at])}`);
    }
    return `${idOf(set)}:${weight}:${members.join("+")}`;
  });
  const limits = Array.from(
    constraints?.min ?? [],
    (min, at) => `${labelOf(at)}:${min}..${constraints?.max[at]}`,
  );
  return {
    sets,
    limits: limits.filter((limit) => !limit.endsWith(":0..1")).sort(),
    sense: constraints?.sense ?? "max",
    count: `${constraints?.minSets ?? 0}..${constraints?.maxSets ?? Infinity}`,
  };
}

export async function modelIn(input: Input, options?: ReadOptions) {
  return modelOf((await readInstance(input, options)).instance);
}
