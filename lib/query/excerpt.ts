import type { TextSpan } from "./highlight";

const BEFORE_HIT = 30;

/** Cuts a text down to `length` characters, with its first hit in the first half. */
export function excerpt(segments: TextSpan[], length: number): TextSpan[] {
  const kept: TextSpan[] = [];
  let left = length;
  for (const [at, { text, hit }] of segments.entries()) {
    const leadsToHit = at === 0 && !hit && segments.length > 1 && text.length > length / 2;
    const shown = leadsToHit ? `…${text.slice(-BEFORE_HIT).replace(/^\S*\s|^\p{Cs}/u, "")}` : text;
    if (shown.length > left) {
      return [...kept, { text: `${shown.slice(0, left).replace(/\p{Cs}$/u, "")}…`, hit }];
    }
    kept.push({ text: shown, hit });
    left -= shown.length;
  }
  return kept;
}

export function shortened(text: string, length: number): string {
  return excerpt([{ text, hit: false }], length)[0]?.text ?? "";
}
