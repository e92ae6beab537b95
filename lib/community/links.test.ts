import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "@/test/seed";
import { withLinks } from "./links";

test.each([
  ["See https://example.org/a?b=1&c=2.", ["https://example.org/a?b=1&c=2"]],
  ["(at HTTP://example.org/Nitra_(mesto)), too", ["http://example.org/Nitra_(mesto)"]],
  [
    "„https://example.org/č“ https://b.example!",
    ["https://example.org/%C4%8D", "https://b.example/"],
  ],
  ['<a href="https://example.org/"onclick="x">', ["https://example.org/"]],
  ["https://example.org/\u202efdp.exe", ["https://example.org/"]],
  ["javascript:alert(1) data:text/html,x //example.org https:// xhttps://example.org", []],
  ["https://bank.example@other.example/", []],
])("%s", (text, links) => {
  expect(withLinks(text).flatMap(({ href }) => href ?? [])).toEqual(links);
});

test("no character is lost or added", () => {
  const parts = fc.array(fc.oneof(fc.string(), fc.constantFrom("https://a.sk", " ", ")", ".")));
  const whole = (text: string) =>
    withLinks(text)
      .map((piece) => piece.text)
      .join("") === text;
  fc.assert(
    fc.property(parts, (each) => whole(each.join(""))),
    { seed: SEED },
  );
});
