import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { packageRoot } from "@/db/package-root";
import { checkSettings, SETTING_NAMES, setting } from "./environment";

const SOURCE_FOLDERS = ["app", "bin", "db", "e2e", "lib", "test", "tools"];
/** Those of the system and of our tools, and the one by which test processes find their portal. */
const NOT_SETTINGS = /^(PATH|TZ|CI|NODE_\w+|NEXT_\w+|AUTH_URL|PGAPPNAME|DATACAMP_TEST_PORTAL)$/;

const read = (file: string) => readFileSync(join(packageRoot(), file), "utf8");

function variablesInSource() {
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(packageRoot(), folder), { recursive: true, encoding: "utf8" }).map((name) =>
      join(folder, name),
    ),
  );
  return [...files, ...readdirSync(packageRoot())]
    .filter((file) => /\.(tsx?|mjs)$/.test(file))
    .flatMap((file) => [...read(file).matchAll(/(?:process\.env(?:\.|\[")|\.env\(\s*")([A-Z_]+)/g)])
    .map((match) => match[1])
    .filter((name) => !NOT_SETTINGS.test(name));
}

afterEach(() => vi.unstubAllEnvs());

test("the docs list exactly the variables that the code reads", () => {
  const pages = read("docs/settings.md") + read("docs/contributing.md");
  const documented = [...pages.matchAll(/^\| `([A-Z_]+)` +\|/gm)];
  expect(new Set(documented.map((match) => match[1]))).toEqual(
    new Set([...SETTING_NAMES, ...variablesInSource()]),
  );
});

test("values are tidied, and an empty one is the default", () => {
  vi.stubEnv("DATACAMP_BASE_URL", "https://data.example.org/");
  vi.stubEnv("DATACAMP_TRUSTED_PROXIES", "127.0.0.1, 10.0.0.0/8 ::1");
  vi.stubEnv("DATACAMP_RATE_LIMIT", "");
  expect(setting("DATACAMP_BASE_URL")).toBe("https://data.example.org");
  expect(setting("DATACAMP_TRUSTED_PROXIES")).toEqual(["127.0.0.1", "10.0.0.0/8", "::1"]);
  expect(setting("DATACAMP_RATE_LIMIT")).toBe(1200);
});

test.each([
  ["DATACAMP_BASE_URL", "data.example.org"],
  ["DATACAMP_TRUSTED_PROXIES", "10.0.0.0/99"],
  ["DATACAMP_RATE_LIMIT", "many"],
  ["DATACAMP_SECRET", "short"],
  ["SMTP_URL", "mail.example.org:25"],
])("%s=%s is refused by name", (name, value) => {
  vi.stubEnv(name, value);
  expect(checkSettings).toThrow(
    expect.objectContaining({ code: "setting_invalid", params: expect.objectContaining({ name }) }),
  );
});
