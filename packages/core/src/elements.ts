import type { Instance, Key } from "./instance.js";

/** Engines refuse a `Map` of 2²⁴ entries. */
const LARGEST_MAP = 1 << 23;

/** Finds elements by name. `1` stands for `"1"`, and the other way round, where the instance has only one of them. */
export function elementFinder(instance: Instance<unknown>): (label: Key) => number | undefined {
  const maps: Map<Key, number>[] = [];
  for (let element = 0; element < instance.elementCount; element++) {
    if (element % LARGEST_MAP === 0) maps.push(new Map());
    maps[maps.length - 1].set(instance.labelOf(element), element);
  }
  const find = (label: Key): number | undefined => maps.find((map) => map.has(label))?.get(label);
  return (label) => find(label) ?? find(otherSpelling(label));
}

/** A number as its text, or a text as the number that is written so. */
function otherSpelling(label: Key): Key {
  if (typeof label === "number") return String(label);
  return typeof label === "string" && String(Number(label)) === label ? Number(label) : label;
}

/** Why a value cannot be an element, or null if it can. */
export function elementFault(element: unknown): string | null {
  if (element === undefined || element === null) return `an element is ${element}`;
  const type = typeof element;
  if (type !== "object" && type !== "function") return null;
  const { kind, substitute } = describeReference(element);
  return (
    `an element is ${kind}, which JavaScript compares by identity, so two that look alike would not conflict; ` +
    `use a string or a number, such as ${substitute}`
  );
}

function describeReference(element: unknown): { kind: string; substitute: string } {
  if (typeof element === "function") return { kind: "a function", substitute: "its name" };
  if (Array.isArray(element)) return { kind: "an array", substitute: 'array.join(",")' };
  if (element instanceof Date) return { kind: "a Date", substitute: "date.getTime()" };
  if ([String, Number, Boolean, BigInt].some((box) => element instanceof box)) {
    return { kind: "a boxed value", substitute: "box.valueOf()" };
  }
  return { kind: "an object", substitute: "its id" };
}
