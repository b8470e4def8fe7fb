import { InputError } from "@setpack/core";
import { UNSTATED } from "../build/amounts.js";
import { FloatList } from "../build/lists.js";
import { counted } from "../limits.js";
import { givesCapacities, settlesQuantities, type ReadOptions } from "../options.js";
import { namesQuantity, QUANTITY_NAME } from "../vocabulary.js";
import { OPEN_LIST, CLOSE_LIST, type JsonCursor } from "./cursor.js";

const AMONG_ELEMENTS = "its elements";

/** `amounts` counts only as a list, `quantity` also as a number, and a `capacity` has no place in a set. */
export type QuantityRole = "amounts" | "quantity" | "capacity" | "other";

/** What a key of a set says of quantities. */
export function quantityRole(
  key: string,
  words: string,
  isBareList: boolean,
  options: ReadOptions,
): QuantityRole {
  if (options.quantityColumn !== undefined)
    return key === options.quantityColumn && key !== "none" ? "quantity" : "other";
  // As in the library, a bare list has no amounts, unless capacities from the options make it a model.
  if (words === "amounts" && (!isBareList || givesCapacities(options))) return "amounts";
  if (QUANTITY_NAME.test(words)) return "quantity";
  return namesQuantity(words) && !settlesQuantities(options) ? "capacity" : "other";
}

/** Reads how much of an element a set uses. */
export function readAmount(cursor: JsonCursor): number {
  const amount = cursor.number("a number above 0 as an amount");
  if (amount > 0) return amount;
  throw cursor.error(`an amount must be above 0, got ${amount}`);
}

/** The amounts of the members of JSON sets. It holds nothing until a set states one. */
export class JsonAmounts {
  private readonly all = new FloatList();
  /** Those of the set that is being read, and the key that gave them. */
  private readonly current = new FloatList();
  private key: string | undefined;
  private isSingle = false;

  get isStated(): boolean {
    return this.key !== undefined;
  }

  /** Starts a set, or starts it again. */
  reopen(): void {
    this.current.length = 0;
    this.key = undefined;
    this.isSingle = false;
  }

  /** Reads a list with an amount for each element, or one number for all of them. @param key - Quoted. */
  read(cursor: JsonCursor, key: string): void {
    this.claim(cursor, key);
    this.isSingle = !cursor.take(OPEN_LIST);
    if (this.isSingle) this.current.push(readAmount(cursor));
    else while (cursor.hasItem(CLOSE_LIST, this.current.length === 0)) this.current.push(readAmount(cursor));
  }

  /** Notes an amount that stands with its element, which is at some position in the list. */
  note(cursor: JsonCursor, position: number, amount: number): void {
    if (this.key !== AMONG_ELEMENTS) this.claim(cursor, AMONG_ELEMENTS);
    while (this.current.length < position) this.current.push(1);
    this.current.push(amount);
  }

  /**
   * Ends a set whose elements are the members from `start` up to `end`.
   *
   * @param isAsked - Whether an option named the key, so that one number is surely meant for each element.
   */
  close(start: number, end: number, isAsked: boolean, line: number): void {
    const { all, current, key, isSingle } = this;
    const size = end - start;
    if (key === AMONG_ELEMENTS) while (current.length < size) current.push(1);
    if (isSingle && !isAsked && current.items[0] === 1) return;
    if (isSingle && !isAsked && size > 1) {
      const choice = `give a list, or --quantity-column ${key} if it holds for each, or --quantity-column none`;
      throw new InputError(`${key} is one number for ${counted(size, "element")}; ${choice}`, { line });
    }
    if (!isSingle && current.length !== size)
      throw new InputError(
        `${key} has length ${current.length}, but the set has ${counted(size, "element")}`,
        { line },
      );
    while (all.length < start) all.push(UNSTATED);
    for (let at = 0; at < size; at++) all.push(current.items[isSingle ? 0 : at]);
  }

  /** One for each of so many members, or nothing if no set had any. */
  finish(memberCount: number): Float64Array | undefined {
    if (this.all.length === 0) return undefined;
    while (this.all.length < memberCount) this.all.push(UNSTATED);
    return this.all.toArray();
  }

  private claim(cursor: JsonCursor, key: string): void {
    if (this.key !== undefined) throw cursor.error(`the set has amounts both in ${this.key} and in ${key}`);
    this.key = key;
  }
}
