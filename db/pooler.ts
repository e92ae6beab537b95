import postgres from "postgres";

/** The driver reads this from the address. Set by hand, it also stands for a pooler we cannot tell. */
const UNPREPARED = ["prepare", "false"] as const;

/** Whether successive transactions of one connection may run in different sessions. */
export function isPooled(url: string): boolean {
  return new URL(url).searchParams.get(UNPREPARED[0]) === UNPREPARED[1];
}

/** The address, marked for `isPooled` if a pooler such as PgBouncer answers at it. */
export async function markIfPooled(url: string): Promise<string> {
  const sql = postgres(url, { max: 1, connect_timeout: 5, prepare: false });
  const rows = await sql`select pg_backend_pid() as pid`.finally(() => sql.end({ timeout: 1 }));
  // A pooler greets its client with a process id of its own invention.
  if (rows[0]?.pid === rows.state.pid) return url;
  const marked = new URL(url);
  marked.searchParams.set(...UNPREPARED);
  return marked.href;
}
