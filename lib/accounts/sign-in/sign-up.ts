import type { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { countAttempt } from "@/lib/base/rate-limit/attempts";
import type { Actor } from "@/lib/model/access/actor";
import { offersFeature } from "@/lib/site/features";
import { readSite } from "@/lib/site/settings";
import { insertUser } from "../create-user";
import { changeAccounts } from "../guards";
import { hashPassword } from "../passwords/passwords";
import { signUpSchema } from "../schemas";
import { SIGN_UP } from "./limits";
import { openSession } from "./sessions";

/** Makes an account without rights, and returns the id of its first session. */
export async function signUp(
  actor: Actor,
  input: z.input<typeof signUpSchema>,
  address: string,
): Promise<string> {
  if (!offersFeature(await readSite(), actor, "sign_up")) {
    throw new Refusal("forbidden", "sign_up_closed");
  }
  const { password, ...names } = validate(signUpSchema, input);
  await countAttempt(SIGN_UP, address);
  const passwordHash = await hashPassword(password);
  return changeAccounts(async (tx) => {
    const { id } = await insertUser(tx, { ...names, passwordHash });
    return openSession(tx, id);
  });
}
