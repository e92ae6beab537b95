export const AUDIT_PATH = "/admin/audit";

/** The path of the audit log, filtered to what one account did. */
export function entriesByPath(userId: number): string {
  return `${AUDIT_PATH}?${new URLSearchParams({ author: `#${userId}` })}`;
}
