import { expect, test } from "vitest";
import { excerpt, shortened } from "./excerpt";
import { highlight } from "./highlight";
import { parseSearchText, phraseOf } from "./search-text";

function shown(text: string, q: string, length: number) {
  const segments = excerpt(highlight(text, parseSearchText(q).terms), length);
  return segments.map(({ text, hit }) => (hit ? `[${text}]` : text)).join("");
}

test("a text that fits is shown whole", () => {
  expect(shown("Mesto Košice, sever", "kosice", 80)).toBe("Mesto [Košice], sever");
});

test("a hit far into a text is brought into view, from the start of a word", () => {
  const text = `${"before ".repeat(100)}Košice${" after".repeat(100)}`;
  expect(shown(text, "kosice", 53)).toBe(
    "…before before before before [Košice] after after after…",
  );
});

test("a cut never splits a character", () => {
  expect(shortened("ab😀cd", 3)).toBe("ab…");
});

test("the phrase of a text finds all of it, whatever marks it has", () => {
  const text = '*Klub „Nádej“ -mladí "A"';
  expect(shown(text, phraseOf(text), 80)).toBe('*[Klub „Nádej“ -mladí "A]"');
});
