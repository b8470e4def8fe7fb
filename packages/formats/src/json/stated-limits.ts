import { InputError, type Constraints, type Instance, type Sense } from "@setpack/core";
import {
  applyLimits,
  buildSystem,
  checkRange,
  constraintsOf,
  nameSystem,
  quote,
  withConstraints,
} from "@setpack/core/internal";
import { Names } from "../build/names.js";
import { matchLimits } from "../element-limits/match.js";
import type { ElementLimit } from "../element-limits/read.js";
import type { Context } from "../options.js";
import type { JsonCursor } from "./cursor.js";
import type { Kind } from "./glance.js";
import { atLine, idOf, readCapacities, readEntries, readEntry, statesLimit, type Entry } from "./ranges.js";

const SENSE = /^(min|max)(?:imi[sz]e|imi[sz]ation|imum)?$/i;
const CAPACITIES = /^(?:capacit(?:y|ies)|suppl(?:y|ies)|stock)$/;
const EXPECTED = {
  sense: 'must be "max" or "min"',
  each: 'must be an object such as {"min": 1, "max": 2}',
  count: 'must be an object such as {"max": 10}',
  elements: 'must be a list such as [{"id": "van", "max": 5}]',
} as const;

type Field = keyof typeof EXPECTED;

/** A key that a model uses, with a value that a model cannot have. */
interface Misfit {
  readonly field: Field;
  readonly line: number;
  /** Its value, if that is a number. */
  readonly number: number;
}

/**
 * The sense and the limits that stand beside the sets in one object. Other programs use the same keys, as in
 * `"count": 12`, so a value of another shape is refused only in a file that states some limit.
 */
export class StatedLimits {
  private sense: Sense | undefined;
  private readonly ranges: { each?: Entry; count?: Entry } = {};
  private listed: { key: string; entries: Entry[] } | undefined;
  /** Entries such as `{"id": "van"}`, which have the default limits. */
  private named: Entry[] = [];
  /** It matters only if the sets turn out to be in this object. */
  private fault: InputError | undefined;
  private readonly misfits = new Map<Field, Misfit>();
  private readonly doubts = new Set<string>();

  /** Whether a key may be one of a model's. */
  static knows(words: string, kind: Kind): boolean {
    return Object.hasOwn(EXPECTED, words) || (kind === "object" && CAPACITIES.test(words));
  }

  /** Whether it states a sense or any limit. */
  get isModel(): boolean {
    return (this.sense ?? this.ranges.each ?? this.ranges.count ?? this.listed ?? this.fault) !== undefined;
  }

  /** Reads the value ahead if it states limits, and otherwise leaves the cursor before it. */
  take(cursor: JsonCursor, key: string, words: string, kind: Kind): boolean {
    const { at, line } = cursor;
    let isTaken = false;
    const fault = cursor.attempt(() => {
      if (words === "sense") isTaken = this.takeSense(cursor, kind);
      else if (words === "each" || words === "count") isTaken = this.takeRange(cursor, words, kind);
      else isTaken = this.takeElements(cursor, key, words, kind);
    });
    this.fault ??= fault;
    if (!isTaken) Object.assign(cursor, { at, line });
    return isTaken;
  }

  /** Puts the limits on the instance of the sets. "each" does not speak of requests. */
  applyTo(sets: Instance<string>, requests: Iterable<number>, context: Context): Instance<string> {
    if (this.fault) throw this.fault;
    this.reportMisfits(sets, context);
    this.doubts.forEach((doubt) => context.warn(doubt));
    if (!this.isModel) return sets;
    const { each, count } = this.ranges;
    let instance = applyLimits(this.withUnused(sets, context), { sense: this.sense });
    if (count) instance = atLine(count.line, () => applyLimits(instance, { count }));
    const own = constraintsOf(instance);
    const usual = each ? atLine(each.line, () => checkRange("each", each)) : { min: 0, max: 1 };
    const ranges = { min: own.min.map(() => usual.min), max: own.max.map(() => usual.max) };
    for (const request of requests) [ranges.min[request], ranges.max[request]] = [0, 1];
    this.setListed(instance, ranges, context);
    return withConstraints(instance, { ...own, ...ranges });
  }

  private takeSense(cursor: JsonCursor, kind: Kind): boolean {
    const { line } = cursor;
    if (cursor.takeNull()) return false;
    cursor.skip();
    const sense = kind === "scalar" ? SENSE.exec(cursor.text().trim())?.[1].toLowerCase() : undefined;
    if (sense === undefined) return this.noteMisfit("sense", line);
    if (this.sense) throw cursor.error('the key "sense" is given twice');
    this.sense = sense as Sense;
    return true;
  }

  private takeRange(cursor: JsonCursor, field: "each" | "count", kind: Kind): boolean {
    const { line } = cursor;
    if (cursor.takeNull()) return false;
    if (kind !== "object") {
      cursor.skip();
      return this.noteMisfit(field, line, kind === "scalar" ? Number(cursor.text()) : NaN);
    }
    const entry = readEntry(cursor);
    if (!statesLimit(entry)) return entry.otherKey !== undefined && this.noteMisfit(field, line);
    if (this.ranges[field]) throw cursor.error(`the key "${field}" is given twice`);
    if (entry.otherKey !== undefined) this.doubts.add(`${quote(entry.otherKey)} in "${field}" was ignored`);
    this.ranges[field] = entry;
    return true;
  }

  private takeElements(cursor: JsonCursor, key: string, words: string, kind: Kind): boolean {
    if (kind === "scalar") return false;
    const { line } = cursor;
    const { entries, hasNumbersByName } =
      words === "elements"
        ? readEntries(cursor)
        : { entries: readCapacities(cursor), hasNumbersByName: false };
    if (hasNumbersByName) this.noteMisfit("elements", line);
    const doubtful = entries.find(({ doubtfulKey }) => doubtfulKey !== undefined)?.doubtfulKey;
    if (doubtful)
      this.doubts.add(`${quote(doubtful)} under ${quote(key)} was ignored: a limit is a "min" or a "max"`);
    if (words === "elements") this.named = entries.filter((entry) => !statesLimit(entry));
    if (!entries.some(statesLimit)) return false;
    if (this.listed)
      throw cursor.error(`both ${quote(this.listed.key)} and ${quote(key)} give the limits of elements`);
    this.listed = { key, entries: entries.filter(statesLimit) };
    return true;
  }

  private noteMisfit(field: Field, line: number, number = NaN): false {
    this.misfits.set(field, { field, line, number });
    return false;
  }

  private reportMisfits({ setCount }: Instance<string>, { options, warn }: Context): void {
    for (const { field, line, number } of this.misfits.values()) {
      if ((field === "count" && number === setCount) || (field === "sense" && options.sense)) continue;
      if (this.isModel) throw new InputError(`"${field}" ${EXPECTED[field]}`, { line });
      warn(`line ${line}: "${field}" was ignored; to have an effect, it ${EXPECTED[field]}`);
    }
  }

  /** Adds the elements that are marked as being in no set. */
  private withUnused(instance: Instance<string>, { options }: Context): Instance<string> {
    const unused = new Names(options.names);
    for (const { id, isUnused } of this.listed?.entries ?? [])
      if (isUnused && id !== undefined) unused.addText(id);
    if (unused.count === 0) return instance;
    const { elementCount, labelOf, constraints } = instance;
    const used = new Set(
      Array.from({ length: elementCount }, (_, element) => unused.findText(String(labelOf(element)))),
    );
    const labels = Array.from({ length: unused.count }, (_, name) => unused.text(name)).filter(
      (_, name) => !used.has(name),
    );
    const larger = nameSystem(
      buildSystem({ ...instance, elementCount: elementCount + labels.length }),
      instance.idOf,
      (element) => (element < elementCount ? labelOf(element) : labels[element - elementCount]),
    );
    return withConstraints(larger, { ...constraintsOf(larger), amounts: constraints?.amounts ?? null });
  }

  private setListed(
    instance: Instance<string>,
    { min, max }: Pick<Constraints, "min" | "max">,
    { options, noteRoles }: Context,
  ): void {
    const { key, entries } = this.listed ?? { key: "elements", entries: [] };
    const rows = entries.map((entry): ElementLimit => {
      const { line } = entry;
      const element = idOf(entry, key);
      return { element, line, ...atLine(line, () => checkRange(`element ${quote(element)}`, entry)) };
    });
    const rowOf = matchLimits(instance, { rows }, {}, options.names);
    const named = new Names(options.names);
    for (const { id } of this.ranges.each ? this.named : []) if (id !== undefined) named.addText(id);
    const isListed = (element: number): boolean =>
      rowOf[element] >= 0 || (named.count > 0 && named.findText(String(instance.labelOf(element))) >= 0);
    noteRoles?.({ keepsLimits: isListed });
    for (let element = 0; element < rowOf.length; element++) {
      if (!isListed(element)) continue;
      min[element] = rows[rowOf[element]]?.min ?? 0;
      max[element] = rows[rowOf[element]]?.max ?? 1;
    }
  }
}
