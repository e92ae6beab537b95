import type { Translator } from "@/app/_actions/action";
import type { LinkOutcome } from "@/lib/accounts/passwords/cancel-links";

/** A notice travels in a cookie, so it names only the first few users. */
const NAMED = 5;

/** Adds to an action's notice which password links the action cancelled. */
export function withCancelledLinks(
  t: Translator,
  notice: string,
  { cancelledLinks }: LinkOutcome,
): string {
  const count = cancelledLinks.length;
  if (count === 0) return notice;
  const logins = cancelledLinks.slice(0, NAMED).join(", ") + (count > NAMED ? ", …" : "");
  return `${notice} ${t("account.link.cancelledBySaving", { count, logins })}`;
}
