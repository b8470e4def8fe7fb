// Comments in which setpack's own files keep what neither LP nor MPS can say. Solvers skip them.

/** What the comments of a file say. */
export interface Notes {
  /** Each row is an element as it stands, even if the model amounts to a plain packing. */
  isLiteral?: boolean;
  /** The objective is minus the total weight, and so has the opposite sense. */
  isNegated?: boolean;
  /** The name of the row that limits the number of sets. */
  countRow?: string;
}

const LITERAL = "each row is an element with limits";
const NEGATED = "the objective is minus the total weight";
const COUNT = "the number of sets is the row ";

/** The comment lines that state some notes. @param mark - What starts a comment. */
export function noteLines({ isLiteral, isNegated, countRow }: Notes, mark: string): string {
  const texts = [isLiteral && LITERAL, isNegated && NEGATED, countRow && COUNT + countRow];
  return texts.map((text) => (text ? `${mark} setpack: ${text}\n` : "")).join("");
}

/** Takes down what a comment line says, if it is a note. */
export function readNote(comment: string, notes: Notes): void {
  const text = /^. ?setpack: (.*)/.exec(comment.replace(/\s+/g, " ").trim())?.[1];
  if (text === LITERAL) notes.isLiteral = true;
  else if (text === NEGATED) notes.isNegated = true;
  else if (text?.startsWith(COUNT)) notes.countRow = text.slice(COUNT.length);
}
