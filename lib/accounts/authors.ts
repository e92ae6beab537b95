import { type SQL, sql } from "drizzle-orm";
import { users } from "@/db/schema/accounts";

/**
 * Who did something, as shown to staff. Only the id identifies them for certain: it never changes
 * and is never reused, while a manager can change a login and users choose their own names.
 */
export interface Author {
  id: number;
  /** Null for a closed account, like the name. */
  login: string | null;
  /** The display name, or the login of a user who has none. */
  name: string | null;
}

/** Selects the author from a joined `users`. Null where there is none: it was a `datacamp` command. */
export const AUTHOR: SQL<Author | null> = sql`case when ${users.id} is not null then
  json_build_object('id', ${users.id}, 'login', ${users.login},
    'name', coalesce(nullif(${users.name}, ''), ${users.login})) end`;
