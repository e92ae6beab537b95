import type { Translator } from "@/app/_actions/action";
import type { LinkOutcome } from "@/lib/accounts/passwords/cancel-links";

/** A notice travels in a cookie, so it names only the first few users. */
const MAX_NAMED_USERS = 5;

/** Adds to an action's notice which password links the action cancelled. */
export function withCancelledLinks(
  t: Translator,
  notice: string,
  { cancelledLinks }: LinkOutcome,
): string {
  const count = cancelledLinks.length;
  if (count === 0) return notice;
  const logins =
    cancelledLinks.slice(0, MAX_NAMED_USERS).join(", ") + (count > MAX_NAMED_USERS ? ", …" : "");
  return `${notice} ${t("account.link.cancelledBySaving", { count, logins })}`;
}
