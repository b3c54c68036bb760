/** Enough of a cell to find it again. */
const QUOTED_CHARACTERS = 60;
/** Enough of a list to see the pattern. */
const LISTED_ITEMS = 8;
/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** `text` with its control characters spelled out, as in `\u001b`, so that a terminal shows them and obeys none. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's text, for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text)}"`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function list(items: readonly string[]): string {
  const shown = items.slice(0, LISTED_ITEMS).join(", ");
  return items.length > LISTED_ITEMS ? `${shown} and ${items.length - LISTED_ITEMS} more` : shown;
}

/** Where the stages collect their remarks. */
export interface Log {
  readonly notes: string[];
  readonly warnings: string[];
}
