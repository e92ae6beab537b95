import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder } from "@/test/portal";
import { findDataFolder, prepareDataFolder, storedSecret } from "./data-folder";

const root = temporaryFolder();
afterAll(root.remove);

test("the nearest data folder above is used", () => {
  mkdirSync(join(root.path, "site/datacamp-data"), { recursive: true });
  expect(findDataFolder(join(root.path, "site/a/b"))).toBe(join(root.path, "site/datacamp-data"));
});

test("no data goes inside node_modules", () => {
  const installed = join(root.path, "project/node_modules/datacamp");
  mkdirSync(join(installed, "datacamp-data"), { recursive: true });
  expect(findDataFolder(installed)).not.toContain("node_modules");
});

test("a new folder and its secrets are private, and the secrets last", () => {
  const folder = join(root.path, "new/data");
  expect(prepareDataFolder(folder)).toEqual({ created: true });
  const secret = storedSecret(folder, "secret");
  expect(prepareDataFolder(folder)).toEqual({ created: false });
  expect(storedSecret(folder, "secret")).toBe(secret);
  expect(storedSecret(folder, "database-password")).not.toBe(secret);
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  expect(statSync(join(folder, "secret")).mode & 0o777).toBe(0o600);
});
