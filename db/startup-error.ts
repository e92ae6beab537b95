/** Each is the key of a message in `messages/LOCALE/errors/startup.json`. */
export type StartupCode =
  | "data_folder_newer"
  | "data_folder_unusable"
  | "database_newer"
  | "database_too_old"
  | "database_not_utf8"
  | "database_without_icu"
  | "database_url_invalid"
  | "database_url_unreachable"
  | "embedded_failed"
  | "embedded_no_user"
  | "embedded_unsupported"
  | "folder_full"
  | "migration_failed"
  | "postgres_not_runnable"
  | "postgres_other_version"
  | "postgres_without_icu";

/** Why a portal cannot be opened, in terms its operator can act on. */
export class StartupError extends Error {
  override readonly name = "StartupError";

  constructor(
    readonly code: StartupCode,
    readonly params: Record<string, string | number> = {},
  ) {
    super([code, ...Object.values(params)].join(": "));
  }
}

export function reasonOf(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
