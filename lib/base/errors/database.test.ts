import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { closeDatabase, db } from "@/db/connection";
import { temporaryFolder } from "@/test/portal";
import { asRefusal } from "./database";

test("a socket without its file is a database that is away, and another missing file is not", async () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  onTestFinished(() => closeDatabase(0));
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("DATABASE_URL", `postgres:///datacamp?host=${folder.path}`);
  for (const query of [db().$client`select`, db().execute("select")]) {
    expect(await query.catch(asRefusal)).toMatchObject({ code: "database_unavailable" });
  }
  expect(await readFile(join(folder.path, "none")).catch(asRefusal)).toBeUndefined();
});
