export interface Piece {
  text: string;
  /** An http or https address. */
  href?: string;
}

/** An invisible character ends an address, because it could make the link look like another one. */
const ADDRESS = /(?<![\p{L}\p{N}])https?:\/\/[^\s<>"“”„«»\p{C}]+/giu;
const PUNCTUATION = ".,;:!?'’*…";
const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/**
 * Removes the sentence's punctuation from the end of an address. A bracket that the address itself
 * opened stays.
 */
function withoutEnding(found: string): string {
  const surplus = new Map(
    Object.entries(OPENERS).map(([closer, opener]) => [
      closer,
      found.split(closer).length - found.split(opener).length,
    ]),
  );
  let end = found.length;
  for (; end > 0; end--) {
    const last = found.charAt(end - 1);
    const unopened = surplus.get(last) ?? 0;
    if (unopened > 0) surplus.set(last, unopened - 1);
    else if (!PUNCTUATION.includes(last)) break;
  }
  return found.slice(0, end);
}

/**
 * Splits plain text into text and links. An address with a user name stays text, because that can
 * disguise its host.
 */
export function withLinks(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(ADDRESS)) {
    const address = withoutEnding(found);
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || url.username || url.password) continue;
    pieces.push({ text: text.slice(done, index) }, { text: address, href: url.href });
    done = index + address.length;
  }
  return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text !== "");
}
