import type { Messages } from "../i18n/messages";

/** A stable code, which is also the key of its message in `messages/LOCALE/errors/`. */
export type ErrorCode = keyof Messages["errors"];

/** An error or a warning, as a code that can be translated into any language. */
export interface Problem {
  code: ErrorCode;
  params?: Record<string, string | number>;
}

/** The class of a refusal. The APIs map it to an HTTP status, each in one place. */
export type RefusalKind =
  | "bad_argument"
  | "unauthenticated"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "too_large"
  | "invalid"
  | "rate_limited"
  | "unavailable";

/** The `Retry-After` of an `unavailable` refusal that gives no time of its own. */
export const RETRY_SECONDS = 10;

/** An expected failure, whose message is fit for the caller. Any other error is our fault. */
export class Refusal extends Error implements Problem {
  override readonly name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    readonly code: ErrorCode,
    readonly params: NonNullable<Problem["params"]> = {},
    /** What is wrong with each input, by its name or dotted path. */
    readonly fields: Record<string, Problem> = {},
  ) {
    super(code);
  }
}

/** Compares the name, since `instanceof` fails where each bundle has its own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

export function invalidValues(fields: Record<string, Problem>): Refusal {
  return new Refusal("invalid", "invalid_values", {}, fields);
}
