import type { Instance } from "@setpack/core";
import { quote } from "@setpack/core/internal";

export type Namer = (index: number) => string;

/** CBC takes names of 100 characters at most. */
const SAFE = /^[A-Za-z_][\w.]{0,99}$/;
/** Keywords of either format, and what some solver would begin to read as a number. */
const RESERVED =
  /^(?:inf|nan|e[\de.]|(?:e|obj|objsense|objname|name|rows|columns|rhs|ranges|bounds?|bnd|marker|endata|end|free|st\.?|s\.t\.?|subject|such|to|that|m(?:ax|in)(?:imi[sz]e|imum)?|bin|binary|binaries|gen|generals?|int|integers?|semis?|sos[12]?|s[12]|lazy|user|[qc]section|qc?matrix|quadobj|indicators)$)/i;

function isSafe(name: string): boolean {
  return SAFE.test(name) && !RESERVED.test(name);
}

/** Distinct names that every solver reads. Those that are safe are kept. */
function safeNames(
  count: number,
  nameOf: (index: number) => unknown,
  prefix: string,
): [Namer, firstChanged: number] {
  let firstChanged = -1;
  let areNumbers = true;
  for (let index = 0; index < count && (firstChanged < 0 || areNumbers); index++) {
    const name = String(nameOf(index));
    areNumbers &&= /^\d{1,99}$/.test(name);
    if (firstChanged < 0 && !isSafe(name)) firstChanged = index;
  }
  const taken = new RegExp(`^${prefix}\\d+_`);
  const namer: Namer = (index) => {
    const name = String(nameOf(index));
    if (areNumbers) return prefix + name;
    if (firstChanged < 0 || (isSafe(name) && !taken.test(name))) return name;
    return `${prefix}${index + 1}_${name.slice(0, 40).replace(/\W+/g, "_")}`;
  };
  return [namer, firstChanged];
}

/** The names of the columns and rows of a model, with a warning for those that had to change. */
export function modelNames(
  instance: Instance<unknown>,
  format: string,
  warn: (message: string) => void,
): { column: Namer; row: Namer } {
  const rename = (
    count: number,
    nameOf: (index: number) => unknown,
    prefix: string,
    things: string,
  ): Namer => {
    const [namer, changed] = safeNames(count, nameOf, prefix);
    if (changed >= 0) {
      warn(
        `${things} that are not valid ${format} names were changed: ${quote(nameOf(changed))} becomes ${namer(changed)}`,
      );
    }
    return namer;
  };
  return {
    column: rename(instance.setCount, instance.idOf, "x", "ids"),
    row: rename(instance.elementCount, instance.labelOf, "c", "element names"),
  };
}

/** A word with as many underscores after it as it needs for none of some names to start with it. */
export function unusedPrefix(word: string, count: number, nameOf: Namer): string {
  let prefix = word;
  for (let index = 0; index < count; index++) {
    const name = nameOf(index);
    while (name.startsWith(prefix)) prefix += "_";
  }
  return prefix;
}
