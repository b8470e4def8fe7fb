// The suite's files that are not MPS, read with no code of `@setpack/formats`.
import Papa from "papaparse";
import { numberIn, ProgramBuilder, type Program } from "./program.js";

/** Lends out a function that gives the text's next number. None may be left over. */
function withNumbers(text: string, read: (next: () => number) => Program): Program {
  const fields = text.trim().split(/\s+/);
  let at = 0;
  const program = read(() => numberIn(fields[at++]));
  if (at < fields.length) throw new Error("the file goes on after the model's end");
  return program;
}

/** OR-Library: the counts of rows and columns, then each column's cost, its size and its rows from 1. */
export function readPartitioning(text: string): Program {
  return withNumbers(text, (next) => {
    const builder = new ProgramBuilder();
    const [rows, columns] = [next(), next()];
    for (let row = 0; row < rows; row++) builder.addRow(1, 1);
    for (let column = 0; column < columns; column++) {
      builder.addColumn(next());
      for (let left = next(); left > 0; left--) builder.addEntry(next() - 1);
    }
    return builder.finish();
  });
}

/** OR-Library: the counts of rows and columns, all costs, then each row's size and its columns from 1. */
export function readCovering(text: string): Program {
  return withNumbers(text, (next) => {
    const builder = new ProgramBuilder();
    const rows = next();
    const columns = Array.from({ length: next() }, () => ({ cost: next(), rows: [] as number[] }));
    for (let row = 0; row < rows; row++) {
      builder.addRow(1, Infinity);
      for (let left = next(); left > 0; left--) columns[next() - 1].rows.push(row);
    }
    for (const column of columns) {
      builder.addColumn(column.cost);
      for (const row of column.rows) builder.addEntry(row);
    }
    return builder.finish();
  });
}

/** A CSV file with a set in each row and its elements as a JSON list. Each element is used exactly once. */
export function readPartitionTable(text: string, elementsColumn: string, weightColumn: string): Program {
  const builder = new ProgramBuilder();
  const rows = new Map<unknown, number>();
  const records = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
  for (const record of records) {
    builder.addColumn(numberIn(record[weightColumn]));
    for (const element of JSON.parse(record[elementsColumn]) as unknown[]) {
      const row = rows.get(element) ?? builder.addRow(1, 1);
      rows.set(element, row);
      builder.addEntry(row);
    }
  }
  return builder.finish();
}
