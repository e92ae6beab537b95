import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { type MessageFormatElement, parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { describe, expect, test } from "vitest";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, LOCALES, type Locale } from "@/lib/base/i18n/texts";

function flatten(value: unknown, path: string): [string, string][] {
  if (typeof value === "string") return [[path, value]];
  return Object.entries(value as object).flatMap(([key, each]) => flatten(each, `${path}:${key}`));
}

/** Every message on disk, as `FILE:KEY` and its text. */
function messagesOf(locale: Locale) {
  const folder = join(__dirname, locale);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".json"))
    .flatMap((file) => flatten(JSON.parse(readFileSync(join(folder, file), "utf8")), file));
}

function elementsOf(elements: MessageFormatElement[]): MessageFormatElement[] {
  return elements.flatMap((element) => {
    const branches = "options" in element ? Object.values(element.options) : [];
    const inner = "children" in element ? element.children : branches.flatMap(({ value }) => value);
    return [element, ...elementsOf(inner)];
  });
}

function placeholdersOf(text: string) {
  const names = elementsOf(parse(text)).flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.tag) return [`<${element.value}>`];
    const choices = element.type === TYPE.select ? Object.keys(element.options) : [];
    return [element.value, ...choices.map((choice) => `${element.value}=${choice}`)];
  });
  return [...new Set(names)].sort();
}

function shapeOf(locale: Locale) {
  return Object.fromEntries(messagesOf(locale).map(([key, text]) => [key, placeholdersOf(text)]));
}

test.each(LOCALES.slice(1))("%s has the same keys and placeholders as the first", (locale) => {
  expect(shapeOf(locale)).toEqual(shapeOf(FIRST_LOCALE));
});

describe.each(LOCALES)("%s", (locale) => {
  const messages = messagesOf(locale);

  test("no error code is defined twice", () => {
    const codes = messages
      .filter(([key]) => key.startsWith(`errors${sep}`))
      .map(([key]) => key.split(":")[1]);
    expect(codes.filter((code, at) => codes.indexOf(code) !== at)).toEqual([]);
  });

  test("index.ts includes every file", () => {
    expect(flatten(MESSAGES[locale], "").length).toBe(messages.length);
  });

  test("plurals have a form for every kind of whole number", () => {
    const rules = new Intl.PluralRules(locale);
    const incomplete = messages.filter(([, text]) =>
      elementsOf(parse(text)).some(
        (element) =>
          element.type === TYPE.plural &&
          [1, 2, 5].some((n) => !(element.options[`=${n}`] ?? element.options[rules.select(n)])),
      ),
    );
    expect(incomplete).toEqual([]);
  });
});
