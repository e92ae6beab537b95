import { expect, test } from "vitest";
import { RIGHTS } from "@/lib/model/access/actor";
import { MESSAGES } from "../i18n/messages";
import { LOCALES } from "../i18n/texts";
import { describeProblem } from "./describe";

test("a refusal names a right by its title", () => {
  const problem = { code: "right_required", params: { right: "edit_record" } } as const;
  expect(describeProblem(problem)).toBe(
    "This needs the right “Edit records”, which you do not have.",
  );
  expect(describeProblem(problem, "sk")).toContain("„Upravovať záznamy“");
});

test.each(LOCALES)("no refusal in %s spells out a right's identifier", (locale) => {
  const sentences = Object.values(MESSAGES[locale].errors);
  expect(sentences.filter((text) => RIGHTS.some((right) => text.includes(right)))).toEqual([]);
});
