import { LIMITS } from "@/lib/base/limits";
import { fold } from "./words";

export function isIdentifier(text: string): boolean {
  return /^[a-z][a-z0-9_]*$/.test(text) && text.length <= LIMITS.identifierLength;
}

/** `Názov prijímateľa` gives `nazov_prijimatela`, or `nazov_prijimatela_2` if that is taken. */
export function suggestIdentifier(
  title: string,
  taken: Iterable<string> = [],
  fallback = "field",
): string {
  const words = fold(title).match(/[a-z0-9]+/g) ?? [];
  const stem = (/^[a-z]/.test(words[0] ?? "") ? words : [fallback, ...words]).join("_");
  const used = new Set(taken);
  for (let attempt = 1; ; attempt++) {
    const ending = attempt === 1 ? "" : `_${attempt}`;
    const start = stem.slice(0, LIMITS.identifierLength - ending.length).replace(/_$/, "");
    if (!used.has(start + ending)) return start + ending;
  }
}
