// A three-way merge for forms. It compares the values that the form first showed, those that the
// user sent, and those stored now, so that a save keeps what others changed in the meantime.

import type { Conflict } from "./result";
import { isTree, normalizedText, ownProperty, sameValues, type Tree } from "./same-values";

/**
 * Used as the stored value of a control whose subject no longer exists, such as a removed field. An
 * edit of that control is not a conflict: it is passed on, and the action refuses it. The marker
 * cannot clash with real data, because no stored text contains a NUL.
 */
export const REMOVED = "\0";

interface Versions {
  shown: unknown;
  sent: unknown;
  stored: unknown;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Merges a set of checkboxes. Each is only on or off, so two people's changes cannot conflict. */
function mergeSet({ shown, sent, stored }: Versions): unknown[] {
  const [before, after] = [new Set(listOf(shown)), new Set(listOf(sent))];
  const kept = listOf(stored).filter((member) => after.has(member) || !before.has(member));
  const added = [...after].filter((member) => !before.has(member));
  return [...new Set([...kept, ...added])];
}

/** Rows are matched by their `id`, since others may have added, removed or moved some. */
function mergeRows(versions: Versions, path: string, conflicts: Conflict[]): unknown[] {
  const byId = (rows: unknown) => new Map(listOf(rows).map((row) => [ownProperty(row, "id"), row]));
  const [shownRows, sentRows] = [byId(versions.shown), byId(versions.sent)];
  const storedRows = byId(versions.stored);
  const merged = listOf(versions.sent).flatMap((sent, at) => {
    const [shown, stored] = [
      shownRows.get(ownProperty(sent, "id")),
      storedRows.get(ownProperty(sent, "id")),
    ];
    if (stored) return [mergeValue({ shown, sent, stored }, `${path}.${at}`, conflicts)];
    // An edit of a row that is gone is passed on, for the action to refuse.
    return sameValues(shown, sent) ? [] : [sent];
  });
  return [...merged, ...[...storedRows].flatMap(([id, row]) => (sentRows.has(id) ? [] : [row]))];
}

function mergeKeys(
  versions: Versions,
  keys: string[],
  prefix: string,
  conflicts: Conflict[],
): Tree {
  const entries = [...new Set(keys)].map((key) => {
    const [shown, sent] = [ownProperty(versions.shown, key), ownProperty(versions.sent, key)];
    const stored = ownProperty(versions.stored, key);
    return [key, mergeValue({ shown, sent, stored }, prefix + key, conflicts)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function mergeValue(versions: Versions, path: string, conflicts: Conflict[]): unknown {
  const { shown, sent, stored } = versions;
  if (stored === REMOVED) return sameValues(shown, sent) ? undefined : sent;
  if (sameValues(shown, sent)) return stored;
  if (Array.isArray(sent)) {
    if ([...sent, ...listOf(stored)].some(isTree)) return mergeRows(versions, path, conflicts);
    return sameValues(shown, stored) ? sent : mergeSet(versions);
  }
  if (isTree(sent) && isTree(stored)) {
    const keys = [...Object.keys(stored), ...Object.keys(sent)];
    return mergeKeys(versions, keys, `${path}.`, conflicts);
  }
  if (sameValues(stored, sent)) return stored;
  if (!sameValues(stored, shown)) {
    conflicts.push({ path, theirs: normalizedText(stored), yours: normalizedText(sent) });
  }
  return sent;
}

/**
 * Returns the stored values with the user's changes on top. A property that `stored` lacks, such as
 * an id or a password, stays as it was sent. A conflict is a value that both sides changed, in
 * different ways.
 */
export function merge<Values extends object>(
  shown: unknown,
  sent: Values,
  stored: Partial<Values>,
): { values: Values; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];
  const merged = mergeKeys({ shown, sent, stored }, Object.keys(stored), "", conflicts);
  const others = Object.entries(sent).filter(([key]) => !Object.hasOwn(stored, key));
  return { values: { ...Object.fromEntries(others), ...merged } as Values, conflicts };
}
