import { hash, verify } from "@node-rs/argon2";
import { newSecret } from "../sign-in/secrets";

// Argon2id is the library's default algorithm.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Normalized, because keyboards differ in how they compose a letter such as ľ. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"), COST);
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function passwordMatches(stored: string | null, password: string): Promise<boolean> {
  if (stored) return verify(stored, password.normalize("NFKC"));
  await hashPassword(newSecret());
  return false;
}
