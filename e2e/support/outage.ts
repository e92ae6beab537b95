import postgres from "postgres";
import { openEmbedded } from "@/db/embedded/open";
import type { Portal } from "./portal";

/** Shuts a test's own portal out of its database for good. One that was only stopped would be started again. */
export async function cutOffDatabase(portal: Portal) {
  const server = await openEmbedded(String(portal.env.DATACAMP_DATA_DIR));
  const admin = postgres(server.adminUrl, { max: 1, onnotice: () => {} });
  await admin`alter database datacamp connection limit 0`;
  await admin`select pg_terminate_backend(pid, 10000) from pg_stat_activity where usename = 'datacamp'`;
  await admin.end();
  await server.release();
}
