import { createHash, randomBytes } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";

/** 192 random bits, in hexadecimal so that a double click selects it and no shell misreads it. */
export function newSecret(): string {
  return randomBytes(24).toString("hex");
}

/** A secret this random cannot be guessed from its hash, so a fast hash is enough. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** By the database's clock, which all servers share. */
export function secondsFromNow(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`;
}
