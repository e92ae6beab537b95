// Detects a connection pooler such as PgBouncer, behind which sessions and prepared statements do
// not last.

import postgres from "postgres";

/**
 * A URL parameter that turns off the driver's prepared statements. An operator can set it for a
 * pooler that we fail to detect.
 */
const UNPREPARED = ["prepare", "false"] as const;

/** Whether successive transactions of one connection may run in different sessions. */
export function isPooled(url: string): boolean {
  return new URL(url).searchParams.get(UNPREPARED[0]) === UNPREPARED[1];
}

/** The address, marked for `isPooled` if a pooler such as PgBouncer answers at it. */
export async function markIfPooled(url: string): Promise<string> {
  const sql = postgres(url, { max: 1, connect_timeout: 5, prepare: false });
  const rows = await sql`select pg_backend_pid() as pid`.finally(() => sql.end({ timeout: 1 }));
  // A pooler reports a made-up process id on connecting, which differs from the real backend's.
  if (rows[0]?.pid === rows.state.pid) return url;
  const marked = new URL(url);
  marked.searchParams.set(...UNPREPARED);
  return marked.href;
}
