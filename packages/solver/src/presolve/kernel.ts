import type { SetSystem } from "@setpack/core";
import { IntList, Packing, restrict } from "@setpack/core/internal";
import { replay, stackOn } from "./undo.js";

/** What reductions leave of a system, and the way back. Plain data, so that it can cross to a worker. */
export interface Kernel {
  /** Its weights are integers, and positive unless the reductions were skipped. */
  readonly system: SetSystem;
  /** The optimum of the whole is this plus the optimum of the kernel. */
  readonly offset: number;
  /** For each set of the kernel its number in the whole, or null if they are the same. */
  readonly sets: Int32Array | null;
  /** The entries of the undo stack. */
  readonly undo: Int32Array;
  /** The number of sets in the whole. */
  readonly wholeSetCount: number;
  /** Set if it differs from the whole in more than the order of its sets. */
  readonly simplified?: boolean;
}

/** A system as its own kernel. */
export function unreduced(system: SetSystem): Kernel {
  return { system, offset: 0, sets: null, undo: new Int32Array(0), wholeSetCount: system.setCount };
}

/** The listed sets of a system, with nothing to undo. */
export function restrictedTo(system: SetSystem, sets: Int32Array): Kernel {
  return { ...unreduced(system), system: restrict(system, sets).system, sets };
}

/** A kernel of a kernel, as one of the whole. */
export function compose(outer: Kernel, inner: Kernel): Kernel {
  const numbers = outer.sets;
  if (!numbers) return inner;
  if (!inner.sets) return outer;
  return {
    system: inner.system,
    offset: outer.offset + inner.offset,
    sets: inner.sets.map((set) => numbers[set]),
    undo: stackOn(outer.undo, inner.undo, numbers),
    wholeSetCount: outer.wholeSetCount,
    simplified: outer.simplified || inner.simplified,
  };
}

/** Turns a packing of the kernel into one of the whole, ascending, that weighs at least `offset` more. */
export function restore(kernel: Kernel, packing: Int32Array): Int32Array {
  if (!kernel.sets) return packing;
  const chosen = new Uint8Array(kernel.wholeSetCount);
  for (let index = 0; index < packing.length; index++) chosen[kernel.sets[packing[index]]] = 1;
  replay(kernel.undo, chosen);
  const sets = new IntList(packing.length);
  for (let set = 0; set < chosen.length; set++) if (chosen[set]) sets.push(set);
  return sets.view();
}

/** What carries over to the kernel of a packing of the whole. */
export function project({ system, sets, wholeSetCount }: Kernel, packing: Int32Array): Int32Array {
  if (!sets) return packing;
  const chosen = new Uint8Array(wholeSetCount);
  for (let index = 0; index < packing.length; index++) chosen[packing[index]] = 1;
  const projected = new Packing(system);
  for (let set = 0; set < sets.length; set++)
    if (chosen[sets[set]] && projected.fits(set)) projected.add(set);
  return projected.sets();
}
