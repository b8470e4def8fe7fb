import { IntList, quote } from "@setpack/core/internal";
import { plainNumberAt } from "../build/decimal.js";
import { countBelow } from "../build/instance.js";
import { decode } from "../input/encoding.js";
import { decimalSum } from "./exact.js";
import { LpScanner, type Token } from "./lp-tokens.js";
import { Model, senseOf, SEVERAL_OBJECTIVES, unsupported } from "./model.js";
import { readNote } from "./notes.js";

type Section =
  "start" | "objective" | "constraints" | "bounds" | "binary" | "general" | "unsupported" | "end";
type Relation = "<=" | ">=" | "=";

const KEYWORDS: readonly (readonly [RegExp, Section])[] = [
  [/^(?:subject\s+to\b|such\s+that\b|s\.t\.?|st\.?)(?::|(?=\s|$))/i, "constraints"],
  // Gurobi may add a level of laziness.
  [/^(?:lazy\s+constraints(?:\s+[1-3]\s*$)?|user\s+cuts)(?=\s|$)/i, "constraints"],
  [/^(?:semi-continuous|semis?|sos|general\s+constraints)(?=\s|$)/i, "unsupported"],
  [/^bounds?(?=\s|$)/i, "bounds"],
  [/^(?:binary|binaries|bin)(?=\s|$)/i, "binary"],
  [/^(?:generals?|gen|integers?|int)(?=\s|$)/i, "general"],
  [/^end(?=\s|$)/i, "end"],
];
const BACKSLASH = 92;
const LONGEST_KEYWORD = 32;
const FIRST_LETTERS = "sbgielu";

/** Reads the LP format of CPLEX, as Gurobi, HiGHS, GLPK, CBC, PuLP, Pyomo and CATS write it. */
export class LpReader {
  readonly scanner = new LpScanner();
  private readonly model = new Model();
  private section: Section = "start";
  private heading = "";
  private isInCuts = false;
  private readonly binaries = new IntList();
  private readonly unnamedRows = new IntList();

  // The statement being read: `[number relation] terms relation number`.
  private firstLine = 0;
  private hasLabel = false;
  private sign = 1;
  private coefficient = NaN;
  private constant = 0;
  private terms = 0;
  private lastColumn = -1;
  /** Whether a sign or a relation must come next. */
  private isAfterTerm = false;
  /** Whether a number or a name must come next. */
  private isAfterSign = false;
  private relation: Relation | undefined;
  private lower = NaN;
  private upper = NaN;

  readLine(): void {
    const { scanner } = this;
    if (this.section === "end") return;
    if (this.section === "start" && scanner.peek() === BACKSLASH) {
      readNote(scanner.rest(), this.model.notes);
      return;
    }
    this.enterSection();
    for (let token = scanner.token(); token !== "end"; token = scanner.token()) {
      if (this.section === "start") this.readSense(token);
      else if (this.section === "binary" || this.section === "general") this.readWhole(token);
      else if (this.section === "unsupported")
        throw scanner.error(unsupported(`it has a section ${quote(this.heading)}`));
      else this.readToken(token);
    }
    if (this.section === "bounds" && !this.relation) this.endStatement();
  }

  finish(): Model {
    const { model } = this;
    if (this.section !== "end") throw this.scanner.error('the file ends without "End", so it is cut short');
    const { lower, upper } = model.columns;
    for (const column of this.binaries.view()) {
      lower.items[column] = Math.max(lower.items[column], 0);
      upper.items[column] = Math.min(upper.items[column], 1);
    }
    return model;
  }

  private enterSection(): void {
    const { scanner } = this;
    const first = String.fromCharCode(scanner.peek() | 32);
    if (this.section === "start" || this.isAfterSign || !FIRST_LETTERS.includes(first)) return;
    const { bytes, at } = scanner;
    let end = at;
    while (end < at + LONGEST_KEYWORD && bytes[end] !== 10 && bytes[end] !== BACKSLASH && bytes[end] < 128)
      end++;
    const text = decode(bytes, at, end) + (bytes[end] >= 128 ? "?" : "");
    for (const [keyword, section] of KEYWORDS) {
      const match = keyword.exec(text);
      // Before a colon, a relation or `free`, it is the name of a row or a column.
      if (!match || /^\s*(?:[:<=>]|free\b)/i.test(text.slice(match[0].length))) continue;
      if (section !== "constraints" && /^\s*[+-]/.test(text.slice(match[0].length)) && section !== "bounds")
        continue;
      if (this.isUndeclaredColumn(at + match[0].length)) continue;
      this.endStatement();
      this.section = section;
      this.heading = match[0];
      this.isInCuts = /^user/i.test(match[0]);
      scanner.at += match[0].length;
      return;
    }
  }

  /** PuLP lists integer columns one to a line, where one that is called `end` or `bin` looks like a heading. */
  private isUndeclaredColumn(end: number): boolean {
    const { scanner, model, section } = this;
    if (section !== "binary" && section !== "general") return false;
    const column = model.columns.names.find(scanner.bytes, scanner.at, end);
    return column >= 0 && !model.whole.items[column];
  }

  private readSense(token: Token): void {
    const { scanner, model } = this;
    if (token === "name" || token === "label") model.sense = senseOf(this.name());
    if (!model.sense) throw scanner.unexpected('"Maximize" or "Minimize"');
    const { at } = scanner;
    if (/^\s*multi-objectives\s*$/i.test(scanner.rest())) throw scanner.error(SEVERAL_OBJECTIVES);
    scanner.at = at;
    this.section = "objective";
  }

  private readWhole(token: Token): void {
    if (token !== "name") throw this.scanner.unexpected("the name of a column");
    const column = this.column();
    this.model.whole.items[column] = 1;
    if (this.section === "binary") this.binaries.push(column);
  }

  private readToken(token: Token): void {
    const { scanner } = this;
    if (token === "other") throw this.strange();
    const isOperand = token === "name" || token === "number";
    if (token === "name" && this.section === "bounds" && this.terms === 1 && /^free$/i.test(this.name())) {
      [this.lower, this.upper] = [-Infinity, Infinity];
      return;
    }
    if (token === "label" || (isOperand && this.isAfterTerm && this.isBounded())) this.endStatement();
    this.firstLine ||= scanner.line;
    if (token === "label") this.readLabel();
    else if (token === "+" || token === "-") {
      this.flushConstant();
      if (token === "-") this.sign = -this.sign;
      this.isAfterTerm = false;
      this.isAfterSign = true;
    } else if (!isOperand) this.readRelation(token as Relation);
    else if (this.isAfterTerm) throw scanner.unexpected('"+", "-" or a relation');
    else if (token === "number") this.readNumber(plainNumberAt(scanner.bytes, scanner.start, scanner.at));
    else if (this.isInfinity()) this.readNumber(Infinity);
    else this.readTerm();
  }

  private strange(): Error {
    const { scanner } = this;
    const text = scanner.text();
    if ("[^*".includes(text)) return scanner.error(unsupported("it has a quadratic term"));
    if (text === ";")
      return scanner.error("the LP format of lp_solve is not supported; export the model as MPS");
    return scanner.unexpected("a term or a relation");
  }

  private readLabel(): void {
    const { scanner, model } = this;
    this.hasLabel = true;
    if (this.section !== "constraints") return;
    const row = model.rows.names.add(scanner.bytes, scanner.start, scanner.nameEnd);
    if (row === model.rows.count) return;
    // An earlier row without a label may have been given this name.
    const unnamed = this.unnamedRows.view();
    if (unnamed[countBelow(unnamed, row)] !== row)
      throw scanner.error(`the row ${quote(this.name())} is repeated`);

    this.nameRow();
  }

  private nameRow(): void {
    const { rows } = this.model;
    for (let name = `R${rows.count + 1}`; rows.names.addText(name) < rows.count;) name += "_";
    this.unnamedRows.push(rows.count);
  }

  private readNumber(value: number): void {
    if (Number.isNaN(value)) throw this.scanner.unexpected("a number");
    if (!Number.isNaN(this.coefficient)) throw this.scanner.unexpected("a name, a sign or a relation");
    this.isAfterSign = false;
    if (!this.relation) {
      this.coefficient = value;
      return;
    }
    this.bound(this.relation, this.sign * value);
    this.relation = undefined;
    this.endStatement();
    // Anything but a new statement would be a term on the right-hand side.
    const next = this.scanner.token();
    if (next === "other" || next === "label") this.readToken(next);
    else if (next !== "end" && this.section === "bounds") this.readToken(next);
    else if (next !== "end") throw this.scanner.unexpected("the end of the row after its right-hand side");
  }

  private readTerm(): void {
    const { model, scanner } = this;
    if (this.relation) throw scanner.unexpected("a number on the right-hand side");
    const value = this.sign * (Number.isNaN(this.coefficient) ? 1 : this.coefficient);
    if (!Number.isFinite(value))
      throw scanner.error(`the coefficient of ${quote(this.name())} is not finite`);
    const column = (this.lastColumn = this.column());
    if (this.section === "objective") model.costs.items[column] += value;
    else if (this.section === "constraints") model.addEntry(model.rows.count, column, value, scanner.line);
    else if (value !== 1 || this.terms > 0)
      throw scanner.error("a bound is on one column, without a coefficient");
    this.terms++;
    this.endTerm();
  }

  private readRelation(relation: Relation): void {
    if (this.section === "objective")
      throw this.scanner.unexpected('"Subject To" before the first constraint');
    if (this.relation || this.isAfterSign) throw this.scanner.unexpected("a number or a name");
    const isLeftBound =
      this.terms === 0 && !this.isBounded() && !Number.isNaN(this.coefficient) && this.precedesTerms();
    this.flushConstant();
    if (isLeftBound) {
      this.bound(relation === "=" ? relation : relation === "<=" ? ">=" : "<=", this.constant);
      this.constant = 0;
    } else this.relation = relation;
    this.isAfterTerm = false;
    this.isAfterSign = true;
  }

  /** Tells `0 <= x` from the empty row `0 <= 1`. */
  private precedesTerms(): boolean {
    const { scanner } = this;
    const { at, start } = scanner;
    let token = scanner.token();
    while (token === "+" || token === "-" || token === "number") token = scanner.token();
    [scanner.at, scanner.start] = [at, start];
    return token === "name";
  }

  private bound(relation: Relation, value: number): void {
    if (relation !== ">=") this.upper = this.upper < value ? this.upper : this.model.asBound(value);
    if (relation !== "<=") this.lower = this.lower > value ? this.lower : this.model.asBound(value);
  }

  private isBounded(): boolean {
    return !Number.isNaN(this.lower) || !Number.isNaN(this.upper);
  }

  private flushConstant(): void {
    if (Number.isNaN(this.coefficient)) return;
    this.constant = decimalSum(this.constant, this.sign * this.coefficient);
    this.endTerm();
  }

  private endTerm(): void {
    this.sign = 1;
    this.coefficient = NaN;
    this.isAfterTerm = true;
    this.isAfterSign = false;
  }

  private endStatement(): void {
    const { model, scanner, section } = this;
    if (this.firstLine === 0) return;
    this.flushConstant();
    const { constant, lower, upper } = this;
    if (this.isAfterSign || (section !== "objective" && !this.isBounded()) || !Number.isFinite(constant)) {
      throw scanner.error(`the statement that starts on line ${this.firstLine} is not complete`);
    }
    if (section === "objective") {
      if (scanner.bytes[scanner.at - 1] === 58) throw scanner.unexpected('"Subject To" after the objective');
      model.offset = constant;
    } else if (section === "constraints") {
      if (!this.hasLabel) this.nameRow();
      if (this.isInCuts) model.cuts.add(model.rows.count);
      model.addRow(
        Number.isNaN(lower) ? -Infinity : decimalSum(lower, -constant),
        Number.isNaN(upper) ? Infinity : decimalSum(upper, -constant),
        this.firstLine,
      );
    } else {
      if (this.terms !== 1 || constant !== 0)
        throw scanner.error("a bound is on one column, without a constant");
      if (!Number.isNaN(lower)) model.columns.lower.items[this.lastColumn] = lower;
      if (!Number.isNaN(upper)) model.columns.upper.items[this.lastColumn] = upper;
    }
    this.endTerm();
    this.firstLine = this.constant = this.terms = 0;
    this.hasLabel = this.isAfterTerm = false;
    this.lower = this.upper = NaN;
  }

  private isInfinity(): boolean {
    const { bytes, start } = this.scanner;
    return (bytes[start] | 32) === 105 && /^inf(?:inity)?$/i.test(this.name());
  }

  private column(): number {
    const { bytes, start, nameEnd, line } = this.scanner;
    if (bytes[nameEnd - 1] === 59)
      throw this.scanner.error("the LP format of lp_solve is not supported; export the model as MPS");
    return this.model.column(bytes, start, nameEnd, line);
  }

  private name(): string {
    return decode(this.scanner.bytes, this.scanner.start, this.scanner.nameEnd);
  }
}
