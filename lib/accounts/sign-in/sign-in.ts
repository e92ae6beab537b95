import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { countAttempt } from "@/lib/base/rate-limit/attempts";
import { refund, resetLimit } from "@/lib/base/rate-limit/limiter";
import { fold } from "@/lib/model/text/words";
import { IS_ACTIVE } from "../actors";
import { changeAccounts } from "../guards";
import { isNamed } from "../names";
import { passwordMatches } from "../passwords/passwords";
import { signInSchema } from "../schemas";
import { SIGN_IN, SIGN_IN_FROM_ADDRESS } from "./limits";
import { openSession } from "./sessions";

/** Opens a session and returns its id. Every failure reads alike, whether or not the user exists. */
export async function signInWithPassword(
  input: z.input<typeof signInSchema>,
  address: string,
): Promise<string> {
  const { login, password } = validate(signInSchema, input);
  // Attempts are counted by the typed text, because a shared count for a login and its e-mail
  // address would reveal that they belong together. They are counted before the check, so that
  // simultaneous guesses all count. The text is folded, because the database accepts more spellings
  // of a name than `toLowerCase` merges (İ for i).
  const who = `${address} ${fold(login)}`;
  await countAttempt(SIGN_IN_FROM_ADDRESS, address);
  await countAttempt(SIGN_IN, who);

  const failed = new Refusal("unauthenticated", "sign_in_failed");
  const [user] = await db()
    .select({ id: users.id, hash: users.passwordHash })
    .from(users)
    .where(and(isNamed(login), IS_ACTIVE));
  const matches = await passwordMatches(user?.hash ?? null, password);
  if (!matches || !user?.hash) throw failed;

  // The password may have been changed, or the user blocked, while the hash was computed.
  const unchanged = and(eq(users.id, user.id), eq(users.passwordHash, user.hash), IS_ACTIVE);
  const sessionId = await changeAccounts(async (tx) => {
    if ((await tx.$count(users, unchanged)) === 0) throw failed;
    return openSession(tx, user.id);
  });
  await Promise.all([resetLimit(SIGN_IN, who), refund(SIGN_IN_FROM_ADDRESS, address)]);
  return sessionId;
}
