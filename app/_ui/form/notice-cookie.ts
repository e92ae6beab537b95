export const NOTICE_COOKIE = "datacamp-notice";

/** Starts the id of a notice that tells of a refusal. */
export const REFUSED = "!";

/** Its `detail` is the message of a refusal whose form or button has left the page. */
export const ORPHANED_REFUSAL = "datacamp:refusal";

export interface FlashNotice {
  /** Tells a notice from an earlier one with the same words. */
  id: string;
  text: string;
}
