/** What a branch has decided about a set. */
export const OPEN = 0;
export const TAKEN = 1;
export const BANNED = 2;
