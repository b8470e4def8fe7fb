/** A header or key as it is compared: its words in lower case, without a note in brackets or a currency sign. */
export function wordsOf(name: string): string {
  const spaced = name
    .slice(0, 200)
    .normalize("NFKC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase();
  return (spaced.replace(/(?<=\S.*)[([][^()[\]]*[)\]]/g, "").match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? []).join(" ");
}

/** Whether a name says how often something may be used, or how much of it is wanted. */
export function namesQuantity(words: string): boolean {
  return /\b(?:capacit(?:y|ies)|quantit(?:y|ies)|qty|multiplicit(?:y|ies))\b|^(?:units|copies|supply|supplies|demands?|stock|caps?)$/.test(
    words,
  );
}

/** Whether a name may mean a quantity, though it has other meanings too. */
export function mayNameQuantity(words: string): boolean {
  return /\b(?:counts?|amounts?|limits?|max|maximum|available|availability|uses|seats|slots|units|copies|supply|demand|stock|rhs)\b/.test(
    words,
  );
}

/** Names that surely say how much of an element a set uses, and not how much of it there is. */
export const QUANTITY_NAME =
  /^(?:(?:item|bid|order|requested|required) )?(?:quantit(?:y|ies)|qty|multiplicit(?:y|ies))(?: (?:requested|required|needed|wanted|ordered|used|\d+|[a-z]))?$|^(?:units|copies)$/;

/** Names that may say so, or may be a sum of money or some other count. */
export const AMOUNT_NAME =
  /^(?:number of |no of )?(?:amounts?|counts?|units|copies)(?: (?:requested|required|needed|wanted|ordered|used|\d+))?$/;

export function namesAmounts(words: string): boolean {
  return QUANTITY_NAME.test(words) || AMOUNT_NAME.test(words);
}

/** What turns a weight into a cost. Without something that must be used, the cheapest choice is to take nothing. */
export const COST_FLAGS = "--sense min --partition, or --limits in place of --partition";

const QUANTITY_FLAGS =
  "if it says how much a set uses, give it as --quantity-column, and if how much there is, give --capacity or --limits";

/** The warning for a name that may mean a quantity. */
export function ignoredQuantity(name: string): string {
  return `${name} was ignored; ${QUANTITY_FLAGS}`;
}

/** What a file needs that states a capacity or a quantity in a place where none is read. */
export const UNREAD_QUANTITY = `${QUANTITY_FLAGS}; --quantity-column none ignores it`;

/** Whether tabs separate the names on some lines, and spaces are part of them, as in `New York`. */
export function hasNamesBetweenTabs(lines: readonly string[]): boolean {
  return (
    lines.some((line) => line.includes("\t")) && lines.some((line) => /\p{L}\.? \S|\S \p{L}/u.test(line))
  );
}

/** Names that say whose set it is, where each may be allowed only one. */
export const OWNER =
  /^(?:\w+ )?(?:bidder|buyer|customer|client|guest|request(?:er|or)?|applicant|agent|owner|user|person|participant|student|patient|player|trader|team|company|vendor|supplier|carrier|group|xor|alternative|exclusive|job|task|order|project|course|meeting|event|booking)s?(?: ?(?:id|name|no|number|group|set|code))?$/;
