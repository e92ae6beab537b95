import { expect, test } from "vitest";
import { editRoleSchema, editUserSchema, grantsSchema } from "@/lib/accounts/schemas";
import { LOCALES } from "@/lib/base/i18n/texts";
import { datasetSchema, fieldSchema } from "@/lib/dictionary/schemas";
import { FEATURES } from "@/lib/site/features";
import { pageSchema, settingsSchema } from "@/lib/site/schemas";
import { propertyWords, valueWords } from "./words";

const OF_ACCOUNTS = [editUserSchema, grantsSchema, editRoleSchema];
const PROPERTIES = [...OF_ACCOUNTS, datasetSchema, fieldSchema, settingsSchema, pageSchema]
  .flatMap((schema) => Object.keys(schema.shape))
  .flatMap((name) => (name === "features" ? FEATURES : name))
  .filter((name) => name !== "id");

test.each(LOCALES)("every property that can be changed has a name in %s", (locale) => {
  const unnamed = (property: string) => propertyWords({ property }, locale) === property;
  expect(PROPERTIES.filter(unnamed)).toEqual([]);
});

test.each([
  ["rights", "edit_site", "Upravovať nastavenia a informačné stránky"],
  ["sign_up", "in_development", "Vo vývoji"],
  ["language", "de", "nemčina"],
  ["dateOrder", "dmy", "deň, mesiac, rok"],
  ["hidden", false, "nie"],
  ["categoryId", { en: "Money", sk: "Peniaze" }, "Peniaze"],
  ["categoryId", 7, "odstránená kategória"],
  ["title", "constructor", "constructor"],
])("%s: %j", (property, value, words) => {
  expect(valueWords(property, value, "sk")).toBe(words);
});
