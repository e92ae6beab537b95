import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { migrate } from "@/db/migrate";
import { knownMigrations } from "@/db/migration-steps";
import { readAuditLog } from "@/lib/audit-log/read";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { inEmptyDatabase, useDatabase } from "@/test/database";
import { actorOfUser } from "./actors";
import { getUser } from "./read-users";

useDatabase();

/** How many migrations 0.2.0 has. */
const RELEASED = 16;

const STORED_BY_RELEASE = `
  insert into users (id, login, email, super_user, rights, password_hash) values
    (1, 'root', '1@example.org', true, '{}', 'x'),
    (2, 'manager', '2@example.org', false, '{manage_users,grant_rights}', 'x'),
    (3, 'waiting', '3@example.org', false, '{edit_record}', null),
    (4, 'raised', '4@example.org', false, '{edit_record,edit_site}', null);
  insert into audit_log (at, user_id, subject, subject_id, label, action) values
    ('2024-01-01', 1, 'user', 1, 'root', 'created'),
    ('2024-01-01', null, 'user', 1, 'root', 'rights_changed'),
    ('2024-01-02', null, 'user', 2, 'manager', 'created'),
    ('2024-01-02', null, 'user', 2, 'manager', 'rights_changed'),
    ('2024-01-03', 2, 'user', 3, 'waiting', 'rights_changed'),
    ('2024-01-04', 2, 'user', 4, 'raised', 'rights_changed'),
    ('2024-01-05', 1, 'user', 4, 'raised', 'rights_changed')`;

test("an upgrade names the set-up's author, and lets a manager invite whom they had appointed", () =>
  inEmptyDatabase(async () => {
    const url = String(process.env.DATABASE_URL);
    await migrate(url, knownMigrations().slice(0, RELEASED));
    await db().$client.unsafe(STORED_BY_RELEASE);
    await migrate(url);

    const { entries } = await readAuditLog(OPERATOR);
    const authors = entries.map(({ author }) => author?.id ?? null).reverse();
    expect(authors).toEqual([1, 1, null, null, 2, 2, 1]);
    const manager = (await actorOfUser(2)) ?? VISITOR;
    const refusalFor = async (id: number) => (await getUser(manager, id)).credentialsRefusal;
    expect([await refusalFor(3), await refusalFor(4)]).toEqual([undefined, "user_has_more_rights"]);
  }));
