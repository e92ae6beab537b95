import { afterAll, beforeAll } from "vitest";
import { closeDatabase } from "@/db/connection";
import { type EmbeddedServer, openEmbedded } from "@/db/embedded/open";
import { type Serving, serve, temporaryFolder } from "./portal";

/** Call at the top of a `*.built.test.ts` file: a running portal, on whose database lib works too. */
export function useServedPortal(env: () => Record<string, string> = () => ({})) {
  const folder = temporaryFolder();
  let database: EmbeddedServer | undefined;
  let server: Serving | undefined;
  const portal = {
    url: "",
    /** What the server has logged so far. */
    log: () => server?.output.stderr ?? "",
    async stopDatabase() {
      await closeDatabase();
      await database?.release();
      database = undefined;
    },
  };

  beforeAll(async () => {
    database = await openEmbedded(folder.path, { durable: false });
    Object.assign(process.env, { DATABASE_URL: database.url, DATACAMP_DATA_DIR: folder.path });
    server = await serve({ DATACAMP_RATE_LIMIT: "0", ...env() });
    portal.url = server.url;
  });

  afterAll(async () => {
    await server?.stop();
    await portal.stopDatabase();
    folder.remove();
  });
  return portal;
}
