// Reads the audit log, leaving out the entries and properties that the actor's rights do not cover.

import { and, desc, eq, inArray, isNull, ne, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { AUDIT_SUBJECTS, type AuditChanges, auditLog } from "@/db/schema/audit";
import { datasets, fields } from "@/db/schema/dictionary";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { namesContain } from "@/lib/accounts/names";
import { USER_RIGHTS } from "@/lib/accounts/read-users";
import { isByAuthor, LOGINS_BY_USER, readFormerLogins } from "@/lib/audit/authors";
import type { AuditAction, AuditSubject } from "@/lib/audit/record";
import { DICTIONARY_RIGHTS } from "@/lib/dictionary/categories/categories";
import { visibleDatasets } from "@/lib/dictionary/reading/visible-datasets";
import {
  type Actor,
  canEverywhere,
  canSomewhere,
  type Right,
  requireRight,
} from "@/lib/model/access/actor";
import { type AuditDifference, differencesOf, readTitles } from "./differences";

export const ENTRIES_PER_PAGE = 30;

/** Who may read the entries about each subject. Any one of the rights is enough. */
const READERS: Record<AuditSubject, readonly Right[]> = {
  user: USER_RIGHTS,
  role: USER_RIGHTS,
  settings: ["edit_site"],
  page: ["edit_site"],
  category: DICTIONARY_RIGHTS,
  dataset: DICTIONARY_RIGHTS,
  field: DICTIONARY_RIGHTS,
  record: DICTIONARY_RIGHTS,
  comment: ["moderate_comments"],
};

export const AUDIT_RIGHTS: readonly Right[] = [...new Set(Object.values(READERS).flat())];

export function auditSubjectsOf(actor: Actor): AuditSubject[] {
  return AUDIT_SUBJECTS.filter(
    (subject) =>
      canSomewhere(actor, ...READERS[subject]) &&
      (subject !== "record" || canEverywhere(actor, "view_hidden_records")),
  );
}

export interface LoggedEntry {
  id: number;
  at: Date;
  /** Null for a `datacamp` command. `formerLogin` is the one they had then, if it was another. */
  author: (Author & { formerLogin: string | null }) | null;
  subject: AuditSubject;
  subjectId: number | null;
  action: AuditAction;
  /** Empty for the settings and for a closed account. */
  label: string;
  /** The identifier of the dataset that the subject is or belongs to. */
  dataset: string | null;
  differences: AuditDifference[];
}

/** The dataset's identifier. For a destroyed dataset, the last one in the log. */
const DATASET_NAME = sql<string | null>`coalesce(${datasets.identifier}, (
  select last.label from ${auditLog} last
  where last.subject = 'dataset' and last.subject_id = ${auditLog.datasetId}
  order by last.id desc limit 1))`;

/** A dataset or field that is gone may have been hidden, and so counts as hidden. */
function visibleTo(actor: Actor): SQL | undefined {
  const shownFields = db().select({ id: fields.id }).from(fields).where(eq(fields.hidden, false));
  return and(
    inArray(auditLog.subject, auditSubjectsOf(actor)),
    canEverywhere(actor, "view_hidden_datasets")
      ? undefined
      : or(isNull(auditLog.datasetId), visibleDatasets(actor)),
    canEverywhere(actor, "view_hidden_fields")
      ? undefined
      : or(ne(auditLog.subject, "field"), inArray(auditLog.subjectId, shownFields)),
  );
}

/**
 * The rights needed to see a change of these properties, which can reveal hidden fields, records or
 * datasets.
 */
const RIGHTS_FOR: Record<string, Right[] | undefined> = {
  expression: ["view_hidden_fields"],
  emptiedValues: ["view_hidden_records"],
  importKey: ["view_hidden_fields"],
  importMapping: ["view_hidden_fields"],
  skippedColumns: ["view_hidden_fields"],
  references: ["view_hidden_fields", "view_hidden_datasets"],
};

function changesFor(actor: Actor, changes: AuditChanges): AuditChanges {
  const mayRead = (property: string) =>
    (RIGHTS_FOR[property] ?? []).every((right) => canEverywhere(actor, right));
  return Object.fromEntries(Object.entries(changes).filter(([property]) => mayRead(property)));
}

export interface AuditFilter {
  subject?: AuditSubject;
  /** A whole login, or an account's number as `#12`. */
  author?: string;
  /** Words in the author's name or logins, or in the name of the subject or its dataset. */
  search?: string;
  page?: number;
}

/** The entries that the actor's rights cover, newest first. */
export async function readAuditLog(
  actor: Actor,
  { subject, author = "", search = "", page = 1 }: AuditFilter = {},
): Promise<{ entries: LoggedEntry[]; total: number; page: number }> {
  if (auditSubjectsOf(actor).length === 0) requireRight(actor, "edit_site");
  const matching = db()
    .select({ entry: auditLog, by: AUTHOR, dataset: DATASET_NAME })
    .from(auditLog)
    .leftJoin(users, eq(users.id, auditLog.userId))
    .leftJoin(LOGINS_BY_USER, sql`logins.user_id = ${auditLog.userId}`)
    .leftJoin(datasets, eq(datasets.id, auditLog.datasetId))
    .where(
      and(
        visibleTo(actor),
        subject && eq(auditLog.subject, subject),
        author.trim() ? isByAuthor(author.trim()) : undefined,
        namesContain([auditLog.label, users.name, sql`logins.words`, DATASET_NAME], search),
      ),
    );
  const total = await db().$count(sql`${matching} matching`);
  const shownPage = Math.max(1, Math.min(page, Math.ceil(total / ENTRIES_PER_PAGE)));
  const rows = await matching
    .orderBy(desc(auditLog.id))
    .limit(ENTRIES_PER_PAGE)
    .offset((shownPage - 1) * ENTRIES_PER_PAGE);
  const titles = await readTitles();
  const loginAt = await readFormerLogins(rows.flatMap(({ by }) => by?.id ?? []));
  const authorOf = (by: Author, entryId: number) => {
    const then = loginAt(by.id, entryId) ?? by.login;
    return { ...by, formerLogin: then === by.login ? null : then };
  };
  const entries = rows.map(({ entry, by, dataset }) => ({
    id: entry.id,
    at: entry.at,
    author: by && authorOf(by, entry.id),
    subject: entry.subject,
    subjectId: entry.subjectId,
    action: entry.action,
    label: entry.label,
    dataset,
    differences: differencesOf(changesFor(actor, entry.changes), titles),
  }));
  return { entries, total, page: shownPage };
}
