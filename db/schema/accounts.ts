import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { moment, momentNow, texts } from "../columns";
import { LOCALES } from "../terms";

const rightList = () => text().array().notNull().default([]);

/** A closed account keeps its row, which history refers to, and loses all that names a person. */
export const users = pgTable(
  "users",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    login: text(),
    email: text(),
    name: text().notNull().default(""),
    about: text().notNull().default(""),
    /** Argon2id. Without one, the user gets in only through a password link. */
    passwordHash: text(),
    locale: text({ enum: LOCALES }),
    recordsPerPage: integer(),
    superUser: boolean().notNull().default(false),
    /** Single rights, on top of those of the user's roles. */
    rights: rightList(),
    /** Who gave the account its rights before anybody used it, and so may invite its owner. */
    appointedBy: integer().references((): AnyPgColumn => users.id),
    state: text({ enum: ["active", "blocked", "closed"] })
      .notNull()
      .default("active"),
    createdAt: momentNow(),
    lastSignInAt: moment(),
  },
  (table) => [
    uniqueIndex("users_login_unique").on(sql`lower(${table.login})`),
    uniqueIndex("users_email_unique").on(sql`lower(${table.email})`),
  ],
);

const ownedByUser = () => integer().references(() => users.id, { onDelete: "cascade" });

export const roles = pgTable("roles", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  identifier: text().notNull().unique(),
  title: texts(),
  rights: rightList(),
});

export const userRoles = pgTable(
  "user_roles",
  {
    userId: ownedByUser().notNull(),
    roleId: integer()
      .notNull()
      .references(() => roles.id, { onDelete: "cascade" }),
  },
  (table) => [primaryKey({ columns: [table.userId, table.roleId] })],
);

/** Open sign-ins. Like keys and tokens, they are stored only as a hash. */
export const sessions = pgTable(
  "sessions",
  {
    hash: text().primaryKey(),
    userId: ownedByUser().notNull(),
    expiresAt: moment().notNull(),
  },
  (table) => [index().on(table.userId)],
);

export const apiKeys = pgTable("api_keys", {
  userId: ownedByUser().primaryKey(),
  hash: text().notNull().unique(),
  prefix: text().notNull(),
  createdAt: momentNow(),
  lastUsedAt: moment(),
});

/** The secrets of single-use links. */
export const tokens = pgTable("tokens", {
  hash: text().primaryKey(),
  purpose: text({ enum: ["password", "setup"] }).notNull(),
  userId: ownedByUser(),
  expiresAt: moment().notNull(),
  /** The manager who made the link to pass it on. Null for a link that was mailed. */
  issuedBy: ownedByUser(),
  /** A cancelled link is kept until it expires, so that whoever opens it can be told. */
  cancelledAt: moment(),
});

/**
 * The migration makes this table UNLOGGED, which Drizzle cannot declare, so that counting a request
 * does not wait for the disk.
 */
export const rateLimits = pgTable("rate_limits", {
  key: text().primaryKey(),
  count: integer().notNull(),
  resetsAt: moment().notNull(),
});
