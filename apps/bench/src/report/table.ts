import { format } from "prettier";

/** A column whose cells all look like this is set flush right. */
const FIGURE = /^(\*\*)?([-–\d]|over |never|no solution)/;

/** A Markdown table. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "None.";
  const rule = header.map((_, column) => (rows.every((row) => FIGURE.test(row[column])) ? "--:" : "---"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Markdown with the columns of its tables aligned, so that it also reads as plain text. */
export function aligned(markdown: string): Promise<string> {
  return format(markdown, { parser: "markdown" });
}
