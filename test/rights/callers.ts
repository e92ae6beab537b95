import { encode } from "next-auth/jwt";
import { authSecret, sessionCookieName } from "@/app/_auth/cookie";
import { transaction } from "@/db/connection";
import { issueKey } from "@/lib/accounts/keys";
import { openSession } from "@/lib/accounts/sessions";
import { makeUser } from "../users";
import type { CallerName } from "./table";

export interface Caller {
  cookie?: string;
  key?: string;
}

/** A new user of this kind, signed in and with a key. */
export async function makeCaller(name: CallerName, password?: string): Promise<Caller> {
  if (name === "visitor") return {};
  const superUser = name === "super_user";
  const user = await makeUser({
    superUser,
    roles: superUser || name === "user" ? [] : [name],
    password,
  });
  const sub = await transaction((tx) => openSession(tx, user.userId));
  const salt = sessionCookieName();
  const token = await encode({ token: { sub }, secret: authSecret(), salt });
  return { cookie: `${salt}=${token}`, key: await issueKey(user) };
}
