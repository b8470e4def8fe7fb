// OR-Library's files for set partitioning and set covering. Both ask for the least cost.
import { InputError } from "@setpack/core";
import { withConstraints } from "@setpack/core/internal";
import { rowFormat } from "./row-format.js";
import { parseByColumn, parseByRow } from "./matrix-layouts.js";
import type { Build, NumberRows, RowParser } from "./rows.js";

/** The first layout that fits. If none does, the fault is that of the one that fitted longest. */
function firstFit(rows: NumberRows, layouts: readonly RowParser[]): Build {
  const faults: InputError[] = [];
  for (const parse of layouts) {
    try {
      return parse(rows);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  throw faults.reduce((latest, fault) => ((fault.line ?? 0) > (latest.line ?? 0) ? fault : latest));
}

/** Reads one of some layouts as a model of least cost, in which each row is used from once to `most` times. */
function leastCost(layouts: readonly RowParser[], most: number): RowParser {
  return (rows) => {
    const build = firstFit(rows, layouts);
    return (context) => {
      const instance = build(context);
      const min = new Float64Array(instance.elementCount).fill(1);
      const max = new Float64Array(instance.elementCount).fill(most);
      return withConstraints(instance, {
        sense: "min",
        min,
        max,
        amounts: null,
        minSets: 0,
        maxSets: Infinity,
      });
    };
  };
}

/** Partitioning files, such as the airline crew problems `sppnw41` and `sppaa03`. */
export const orlibPartition = /* @__PURE__ */ rowFormat({
  name: "orlib-partition",
  title: "OR-Library set partitioning",
  extensions: [],
  parse: /* @__PURE__ */ leastCost([parseByColumn], 1),
});

/** Covering files. Most list the columns of each row, but the `rail` files have the layout of partitioning. */
export const scp = /* @__PURE__ */ rowFormat({
  name: "scp",
  title: "OR-Library set covering",
  extensions: [],
  parse: /* @__PURE__ */ leastCost([parseByRow, parseByColumn], Infinity),
});
