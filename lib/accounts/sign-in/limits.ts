import type { RateLimit } from "@/lib/base/rate-limit/limiter";

const QUARTER_HOUR = 900;
const HOUR = 3600;

/**
 * Failed sign-ins for one account from one address. Per address, so that a stranger cannot lock the
 * owner out.
 */
export const SIGN_IN: RateLimit = { name: "sign-in", max: 10, seconds: QUARTER_HOUR };
/**
 * Failed sign-ins from one address to any account. This stops one password being tried on every
 * account.
 */
export const SIGN_IN_FROM_ADDRESS: RateLimit = {
  name: "sign-in-address",
  max: 100,
  seconds: QUARTER_HOUR,
};
/** Wrong guesses of the current password, as by somebody at a browser that was left signed in. */
export const CONFIRMATION: RateLimit = { name: "confirmation", max: 10, seconds: QUARTER_HOUR };
export const SIGN_UP: RateLimit = { name: "sign-up", max: 30, seconds: HOUR };
export const LINK_REQUESTS: RateLimit = { name: "link-requests", max: 20, seconds: HOUR };
/** So that the form cannot be used to flood a mailbox. */
export const LINK_MAILS: RateLimit = { name: "link-mails", max: 5, seconds: HOUR };
