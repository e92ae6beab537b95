import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

// With a wrong folder the build still succeeds, and pages lose their layout.
test("Tailwind looks for class names in the whole app folder", () => {
  const theme = readFileSync(join(import.meta.dirname, "theme.css"), "utf8");
  const [, source = ""] = /@import "tailwindcss" source\("(.*)"\)/.exec(theme) ?? [];
  expect(resolve(import.meta.dirname, source)).toBe(resolve("app"));
});
