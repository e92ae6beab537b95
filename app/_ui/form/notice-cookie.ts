export const NOTICE_COOKIE = "datacamp-notice";

/** The prefix of the id of a notice that reports a refusal. */
export const REFUSED = "!";

/**
 * The event for a refusal that arrives after its form or button has left the page. Its `detail` is
 * the message, which `FlashBanner` shows.
 */
export const ORPHANED_REFUSAL = "datacamp:refusal";

export interface FlashNotice {
  /** Distinguishes a notice from an earlier one with the same text. */
  id: string;
  text: string;
}
