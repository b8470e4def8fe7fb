import type { Format } from "../format.js";
import { customaryMark, eachRow, givenDelimiter, sniff } from "./delimited.js";
import { mayHaveHeader } from "./header.js";
import { Table, TABLE_OPTIONS } from "./table.js";
import { tableOf } from "./write.js";

function delimited(name: "csv" | "tsv", extensions: string[]): Format {
  const isTabbed = name === "tsv";
  return {
    name,
    title: name.toUpperCase(),
    extensions,
    options: [...TABLE_OPTIONS, "delimiter"],
    recognizes(head) {
      if (!mayHaveHeader(head)) return false;
      const { delimiter, score } = sniff(head, {});
      return score >= 2 && (delimiter === "\t") === isTabbed;
    },
    async read(text, context) {
      const found = sniff(text.head, context.options);
      const delimiter =
        givenDelimiter(context.options) ?? (isTabbed && found.cells < 2 ? "\t" : found.delimiter);
      const table = new Table(context, customaryMark(delimiter));
      await eachRow(text, delimiter, (row) => table.add(row));
      return table.finish();
    },
    write: (instance) =>
      tableOf(
        instance,
        new Int32Array(instance.setCount).map((_, set) => set),
        isTabbed ? "\t" : ",",
      ),
  };
}

/** Tables with commas, semicolons or bars between their cells. */
export const csv = /* @__PURE__ */ delimited("csv", [".csv"]);

/** Tables with tabs between their cells. */
export const tsv = /* @__PURE__ */ delimited("tsv", [".tsv", ".tab"]);
