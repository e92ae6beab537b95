import postgres from "postgres";

async function offersTls(url: string): Promise<boolean> {
  const sql = postgres(url, { max: 1, connect_timeout: 5, prepare: false, ssl: "require" });
  try {
    await sql`select`;
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === "SSL_NOT_SUPPORTED") return false;
    throw error;
  } finally {
    await sql.end({ timeout: 1 });
  }
}

/**
 * Rewrites the database URL for Graphile Worker's driver, `pg`. Our driver reads `sslmode` as libpq
 * does, but `pg` treats every mode as `verify-full`, never falls back to plain TCP, and lacks
 * `sslrootcert=system`.
 */
export async function queueAddress(url: string): Promise<string> {
  const address = new URL(url);
  const { searchParams: query } = address;
  if (query.get("sslrootcert") === "system") {
    query.delete("sslrootcert");
    query.set("sslmode", "verify-full");
    return address.href;
  }
  const mode = query.get("sslmode") ?? process.env.PGSSLMODE;
  if (mode === "prefer" || mode === "allow") {
    query.set("sslmode", (await offersTls(url)) ? "require" : "disable");
  } else if (mode === "require" || (mode === "verify-ca" && query.has("sslrootcert"))) {
    query.set("sslmode", mode);
  } else return url;
  query.set("uselibpqcompat", "true");
  return address.href;
}
