import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { openEmbedded } from "@/db/embedded/open";
import { migrate } from "@/db/migrate";

declare module "vitest" {
  interface ProvidedContext {
    templateUrl: string;
    adminUrl: string;
  }
}

/** One real server for the whole run, with a migrated database that each test file copies. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "datacamp-test-"));
  const server = await openEmbedded(folder, { durable: false });
  const teardown = async () => {
    await server.release();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await migrate(server.url);
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("templateUrl", server.url);
  project.provide("adminUrl", server.adminUrl);
  return teardown;
}
