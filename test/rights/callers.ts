import { eq } from "drizzle-orm";
import { encode } from "next-auth/jwt";
import { sessionCookieName } from "@/app/_auth/cookie";
import { transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { hashPassword } from "@/lib/accounts/passwords/passwords";
import type { Grants } from "@/lib/accounts/roles/grants";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { portalSecret } from "@/lib/accounts/sign-in/portal-secret";
import { openSession } from "@/lib/accounts/sign-in/sessions";
import type { Right } from "@/lib/model/access/actor";
import { makeUser } from "../users";
import { type CallerName, once, PASSWORD } from "./table";

export interface Caller {
  userId?: number;
  cookie?: string;
  key?: string;
}

// Hashing takes longer than all the rest, so it is done once.
const passwordHash = once(() => hashPassword(PASSWORD));

/** A new user of this kind, signed in and with a key. */
export async function makeCaller(name: CallerName): Promise<Caller> {
  if (name === "visitor") return {};
  const superUser = name === "super_user";
  return signedIn({ superUser, roles: superUser || name === "user" ? [] : [name] });
}

/** The same, with these single rights and no role. */
export function makeHolder(rights: readonly Right[]): Promise<Caller> {
  return signedIn({ rights: [...rights] });
}

async function signedIn(grants: Partial<Grants>): Promise<Caller> {
  const user = await makeUser(grants);
  const sub = await transaction(async (tx) => {
    await tx
      .update(users)
      .set({ passwordHash: await passwordHash() })
      .where(eq(users.id, user.userId));
    return openSession(tx, user.userId);
  });
  const salt = sessionCookieName();
  const token = await encode({ token: { sub }, secret: portalSecret(), salt });
  return { userId: user.userId, cookie: `${salt}=${token}`, key: await issueKey(user) };
}
