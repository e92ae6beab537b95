import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";

function sources(): string[] {
  const app = join(packageRoot(), "app");
  return readdirSync(app, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .map((file) => readFileSync(join(app, file), "utf8"));
}

/** What each server action says it is, by its name: `edits`, `creates` and so on. */
export function declaredKinds(): Map<string, string> {
  const declarations = sources().flatMap((text) => [
    ...text.matchAll(/^export const (\w+)[^=]*=\s+action\.(\w+)\(/gm),
  ]);
  return new Map(declarations.map(([, name = "", kind = ""]) => [name, kind]));
}

/** The names of the actions to which a form sends what was typed. */
export function actionsOfForms(): string[] {
  const uses = sources().flatMap((text) => [
    ...text.matchAll(/= useActionForm\b.*?\baction(?:: (\w+)|,)/gs),
  ]);
  return [...new Set(uses.map(([, name = "an action that is passed in"]) => name))];
}
