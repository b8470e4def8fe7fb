import type { InputError } from "@setpack/core";
import { IntList, quote } from "@setpack/core/internal";
import { plainNumberAt } from "../build/decimal.js";
import { decode } from "../input/encoding.js";
import { END, Scanner } from "../input/scanner.js";
import { decimalSum } from "./exact.js";
import { Model, senseOf, SEVERAL_OBJECTIVES, unsupported, type Bounded } from "./model.js";
import { readNote } from "./notes.js";

const STAR = 42;
const DOLLAR = 36;
const APOSTROPHE = 39;
const MOST_WORDS = 5;
/** Where the third field of a fixed line starts, from 0. */
const THIRD_FIELD = 14;
const [FREE, LESS, GREATER, EQUAL] = [78, 76, 71, 69];
const SECTIONS = [
  "NAME",
  "OBJSENSE",
  "OBJNAME",
  "ROWS",
  "LAZYCONS",
  "USERCUTS",
  "COLUMNS",
  "RHS",
  "RANGES",
  "BOUNDS",
  "ENDATA",
] as const;
const GLPK_HEADER = /^\* Format: +(?:Fixed|Free) MPS/;
const BEYOND_LINEAR = /^(?:SOS|QUADOBJ|QC?MATRIX|[QC]SECTION|INDICATORS|GENCONS|PWLOBJ)$/;

/** Reads MPS by its words, since real files do not keep to the fixed columns. */
export class MpsReader {
  readonly scanner = new Scanner();
  private readonly model = new Model();
  private section: (typeof SECTIONS)[number] = "NAME";
  private readonly starts = new Int32Array(MOST_WORDS + 1);
  private readonly ends = new Int32Array(MOST_WORDS + 1);
  private words = 0;
  private readonly rowKinds = new IntList();
  /** For each column, 1 while it has the upper bound of 1 that integer markers imply. */
  private readonly impliedBounds = new IntList();
  private readonly ranges = new Map<number, number>();
  private objective = -1;
  private objectiveName: string | undefined;
  private isInteger = false;
  /** The name of the vector in the current section. A second one would be another model. */
  private vector: Uint8Array | undefined;

  readLine(): void {
    const { scanner, starts, ends } = this;
    const lineStart = scanner.at;
    const first = scanner.peek();
    if (first === END || this.section === "ENDATA") return;
    if (first === STAR) {
      this.readComment(scanner.rest());
      return;
    }
    for (this.words = 0; this.words <= MOST_WORDS && scanner.word(); this.words++) {
      if (scanner.bytes[scanner.start] === DOLLAR && this.isComment()) break;
      starts[this.words] = scanner.start;
      ends[this.words] = scanner.at;
    }
    if ((this.words === 1 || starts[0] === lineStart || this.section === "NAME") && this.enterSection())
      return;
    if (this.section === "COLUMNS") this.readColumn();
    else if (this.section === "ROWS" || this.section === "LAZYCONS" || this.section === "USERCUTS")
      this.readRow();
    else if (this.section === "RHS" || this.section === "RANGES") this.readSides();
    else if (this.section === "BOUNDS") this.readBound(lineStart);
    else this.readSetting(0);
  }

  finish(): Model {
    const { model, scanner } = this;
    if (this.section !== "ENDATA") throw scanner.error("the file ends without ENDATA, so it is cut short");
    if (this.objective < 0) throw scanner.error("the model has no objective row");
    const { lower, upper } = model.rows;
    for (const [row, range] of this.ranges) {
      const kind = this.rowKinds.items[row];
      if (kind === LESS || (kind === EQUAL && range < 0))
        lower.items[row] = decimalSum(upper.items[row], -Math.abs(range));
      else if (kind !== FREE) upper.items[row] = decimalSum(lower.items[row], Math.abs(range));
    }
    this.impliedBounds.view().forEach((isImplied, column) => {
      if (isImplied) model.columns.upper.items[column] = 1;
    });
    return model;
  }

  private readComment(comment: string): void {
    const { model } = this;
    readNote(comment, model.notes);
    // PuLP states the sense only in this comment.
    const word = /^\*SENSE:\s*(\w+)/i.exec(comment)?.[1];
    if (word) model.sense ??= senseOf(word);
    model.mayHaveLostSense ||= GLPK_HEADER.test(comment);
  }

  /** From the third word on, a dollar sign starts a comment, as GLPK's `$ empty column`, unless it starts a name. */
  private isComment(): boolean {
    const { bytes, start, at } = this.scanner;
    const { rows, columns } = this.model;
    return (
      this.words >= 2 && rows.names.find(bytes, start, at) < 0 && columns.names.find(bytes, start, at) < 0
    );
  }

  private enterSection(): boolean {
    const word = this.word(0).toUpperCase();
    const section = SECTIONS.find((name) => name === word);
    if (this.words <= 2 && BEYOND_LINEAR.test(word)) {
      throw this.scanner.error(unsupported(`it has a section ${word}`));
    }
    const isEarly = this.model.rows.count === 0;
    if (!section) return false;
    const isSetting = section === "OBJSENSE" || (isEarly && section === "OBJNAME");
    const hasRemark = (isEarly && section === "NAME") || (section === "LAZYCONS" && this.words === 2);
    if (this.words > 1 && !isSetting && !hasRemark) return false;
    this.section = section;
    this.vector = undefined;
    if (this.words > 1 && isSetting) this.readSetting(1);
    return true;
  }

  private readSetting(word: number): void {
    const text = this.word(word);
    if (this.section === "OBJNAME") this.objectiveName = text;
    else if (this.section !== "OBJSENSE") throw this.unexpected(word, "a section such as ROWS");
    else if (senseOf(text)) this.model.sense = senseOf(text);
    else throw this.unexpected(word, "MAX or MIN");
  }

  private readRow(): void {
    const { scanner, model, starts, ends } = this;
    const kind = ends[0] - starts[0] === 1 ? scanner.bytes[starts[0]] & ~32 : 0;
    if (kind !== FREE && kind !== LESS && kind !== GREATER && kind !== EQUAL)
      throw this.unexpected(0, "N, L, G or E");
    // Gurobi gives each of several objectives a priority, a weight and two tolerances.
    if (kind === FREE && this.words === 6) throw scanner.error(SEVERAL_OBJECTIVES);
    if (this.words !== 2)
      throw scanner.error("expected the kind of a row and its name, which cannot hold spaces");
    const row = model.rows.names.add(scanner.bytes, starts[1], ends[1]);
    if (row < model.rows.count) throw scanner.error(`the row ${quote(this.word(1))} is repeated`);
    model.addRow(
      kind === GREATER || kind === EQUAL ? 0 : -Infinity,
      kind === LESS || kind === EQUAL ? 0 : Infinity,
      scanner.line,
    );
    this.rowKinds.push(kind);
    if (this.section === "USERCUTS") model.cuts.add(row);
    if (kind === FREE && this.objective < 0 && (this.objectiveName ?? this.word(1)) === this.word(1))
      this.objective = row;
  }

  private readColumn(): void {
    const { scanner, model, starts, ends, words } = this;
    if (words !== 3 && words !== 5)
      throw scanner.error("expected a column, then one or two rows with a coefficient each");
    if (scanner.bytes[starts[1]] === APOSTROPHE && this.word(1).toUpperCase() === "'MARKER'") {
      const marker = this.word(2).toUpperCase();
      if (marker !== "'INTORG'" && marker !== "'INTEND'") throw this.unexpected(2, "'INTORG' or 'INTEND'");
      this.isInteger = marker === "'INTORG'";
      return;
    }
    const column = model.column(scanner.bytes, starts[0], ends[0], scanner.line);
    if (column === this.impliedBounds.length)
      this.impliedBounds.push((model.whole.items[column] = Number(this.isInteger)));
    for (let word = 1; word < words; word += 2) {
      const row = this.known(model.rows, word, "row");
      const value = this.number(word + 1);
      if (!Number.isFinite(value)) throw this.unexpected(word + 1, "a finite coefficient");
      if (row === this.objective) model.costs.items[column] += value;
      else if (this.rowKinds.items[row] !== FREE) model.addEntry(row, column, value, scanner.line);
    }
  }

  private readSides(): void {
    const { model, words } = this;
    if (words < 2 || words > MOST_WORDS)
      throw this.scanner.error("expected one or two rows with a value each");
    if (words % 2 === 1) this.checkVector(0);
    for (let word = words % 2; word < words; word += 2) {
      const row = this.known(model.rows, word, "row");
      const value = model.asBound(this.number(word + 1));
      const kind = this.rowKinds.items[row];
      if (this.section === "RANGES") this.ranges.set(row, value);
      else if (row === this.objective) model.offset = -value;
      else {
        if (kind === LESS || kind === EQUAL) model.rows.upper.items[row] = value;
        if (kind === GREATER || kind === EQUAL) model.rows.lower.items[row] = value;
      }
    }
  }

  private readBound(lineStart: number): void {
    const { model, words } = this;
    const kind = this.word(0).toUpperCase();
    const hasValue = /^(?:UP|LO|FX|UI|LI|SC)$/.test(kind);
    if (!hasValue && !/^(?:BV|MI|PL|FR)$/.test(kind))
      throw this.unexpected(0, "a kind of bound, such as UP or BV");
    const endsInValue = hasValue || (words === 3 && this.isColumnAndValue(lineStart));
    const at = Math.min(2, words - (endsInValue ? 2 : 1));
    if (at < 1 || words > 4)
      throw this.scanner.error("expected a kind of bound, a name, a column and a value");
    if (at === 2) this.checkVector(1);
    const column = this.known(model.columns, at, "column");
    if (kind === "SC")
      throw this.scanner.error(unsupported(`column ${quote(this.word(at))} is semi-continuous`));
    const value = hasValue ? model.asBound(this.number(at + 1)) : NaN;
    const { lower, upper } = model.columns;
    if (kind === "LO" || kind === "LI" || kind === "FX") lower.items[column] = value;
    if (kind === "UP" || kind === "UI" || kind === "FX") upper.items[column] = value;
    if (kind === "MI" || kind === "FR") lower.items[column] = -Infinity;
    if (kind === "PL" || kind === "FR") upper.items[column] = Infinity;
    if (kind === "BV") [lower.items[column], upper.items[column]] = [0, 1];
    if (kind === "BV" || kind === "LI" || kind === "UI") model.whole.items[column] = 1;
    this.impliedBounds.items[column] = 0;
  }

  /** Tells `BV x 1`, which lacks the name of the vector and has a needless value, from `BV BOUND x`. */
  private isColumnAndValue(lineStart: number): boolean {
    const { starts, ends } = this;
    const { bytes } = this.scanner;
    const { names } = this.model.columns;
    if (names.find(bytes, starts[1], ends[1]) < 0 || Number.isNaN(plainNumberAt(bytes, starts[2], ends[2])))
      return false;
    return starts[1] - lineStart >= THIRD_FIELD || names.find(bytes, starts[2], ends[2]) < 0;
  }

  private checkVector(word: number): void {
    const { bytes } = this.scanner;
    const start = this.starts[word];
    const vector = (this.vector ??= bytes.slice(start, this.ends[word]));
    let same = vector.length === this.ends[word] - start;
    for (let at = 0; same && at < vector.length; at++) same = vector[at] === bytes[start + at];
    if (!same)
      throw this.scanner.error(
        `${this.section} has a second vector, ${quote(this.word(word))}; keep only one`,
      );
  }

  private known({ names }: Bounded, word: number, noun: string): number {
    const index = names.find(this.scanner.bytes, this.starts[word], this.ends[word]);
    if (index < 0) throw this.scanner.error(`there is no ${noun} ${quote(this.word(word))}`);
    return index;
  }

  private number(word: number): number {
    const value = plainNumberAt(this.scanner.bytes, this.starts[word], this.ends[word]);
    if (!Number.isNaN(value)) return value;
    if (!/^[+-]?inf(?:inity)?$/i.test(this.word(word))) throw this.unexpected(word, "a number");
    return this.word(word).startsWith("-") ? -Infinity : Infinity;
  }

  private word(word: number): string {
    return decode(this.scanner.bytes, this.starts[word], this.ends[word]);
  }

  private unexpected(word: number, what: string): InputError {
    return this.scanner.error(`expected ${what}, got ${quote(this.word(word))}`);
  }
}
