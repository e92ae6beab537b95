import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FIELD_TYPES } from "@/db/terms";

// This reads source as text, so it finds the usual ways to test for a type's name and not every way.
const NAME = `"(?:${FIELD_TYPES.join("|")})"`;
/** Such as `type`, `field.type` or `valueType`, and the two ends of a conversion. */
const HOLDER = String.raw`(?<!typeof [\w.?]*)\b(?:\w*[tT]ype|from|to)`;
const COMPARISON = new RegExp(
  [
    String.raw`${HOLDER}\s+[!=]==\s+${NAME}`,
    String.raw`switch \([\w.?]*${HOLDER}\) \{\s+case ${NAME}`,
    String.raw`${NAME},?\s*\]\.includes\([\w.?]*${HOLDER}\)`,
    String.raw`[tT]ypes\.includes\(${NAME}\)`,
  ].join("|"),
  "g",
);

/** These compare a JSON Schema's type, which has some of the same names. */
const OTHER_TYPES = ["app/[locale]/api/operation.tsx"];

test.each([
  'field.type === "decimal"',
  'valueType !== "date"',
  'switch (field.type) {\n  case "text":',
  '["string", "integer"].includes(field.type)',
  'types.includes("decimal")',
])("%j counts as a comparison", (source) => {
  expect(source).toMatch(COMPARISON);
});

test("source asks what a field type can do, and never compares its name", () => {
  const found = ["app", "lib", "tools"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file) && !OTHER_TYPES.includes(file))
    .flatMap((file) =>
      (readFileSync(file, "utf8").match(COMPARISON) ?? []).map((code) => `${file}: ${code}`),
    );
  expect(found).toEqual([]);
});
