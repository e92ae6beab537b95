export const NOTICE_COOKIE = "datacamp-notice";

export interface SentNotice {
  /** Tells a notice from an earlier one with the same words. */
  id: string;
  text: string;
}
