import { createHash } from "node:crypto";
import { db } from "@/db/connection";
import { log } from "@/lib/base/log";

const SERVER = "datacamp serve";

export function portalSecret(): string {
  const secret = process.env.DATACAMP_SECRET;
  if (!secret) throw new Error("DATACAMP_SECRET is not set. Start the site with `datacamp serve`.");
  return secret;
}

/**
 * A short hash of the secret that is safe to show. It is in the session cookie's name, so changing
 * the formula would sign everybody out.
 */
export function secretFingerprint(): string {
  return createHash("sha256").update(`cookie:${portalSecret()}`).digest("hex").slice(0, 8);
}

/**
 * Warns if another server of this portal has a different secret. Each server puts its secret's
 * fingerprint in the `application_name` of its connections, so call this before the first query. It
 * only warns, because servers get a new secret one at a time.
 */
export async function warnOfOtherSecrets(): Promise<void> {
  const name = `${SERVER} ${secretFingerprint()}`;
  process.env.PGAPPNAME = name;
  const others = await db().$client`
    select from pg_stat_activity
    where datname = current_database() and starts_with(application_name, ${SERVER})
      and application_name <> ${name}`;
  if (others.length === 0) return;
  log.warn(
    "Another server of this portal has a different DATACAMP_SECRET, so a sign-in holds only on the server that made it. Give them all the same one.",
  );
}
