const MIB = 1024 * 1024;

/** Input past one of these is refused with a message that names it. */
export const LIMITS = {
  uploadBytes: 2048 * MIB,
  workbookBytes: 100 * MIB,
  workbookUnpackedBytes: 1024 * MIB,
  /** The body of one request by which a loader adds records to a batch. */
  partBytes: 64 * MIB,
  fields: 300,
  identifierLength: 60,
  valueBytes: MIB,
  /**
   * A decimal with this many digits always fits in a sort index. A longer one is refused only if it
   * does not fit.
   */
  indexedDigits: 1000,
  queryLength: 500,
  queryTerms: 32,
  conditions: 50,
  recordsInReply: 1000,
  jsonBytes: 10 * MIB,
  expressionLength: 2000,
  /** Longer values get no link, because web servers would refuse so long a URL. */
  linkedValueLength: 500,
  commentLength: 10_000,
  /** A favourite's note, and the reason of a report. */
  noteLength: 500,
  favourites: 1000,
  readMilliseconds: 10_000,
  /** A filtered total is counted this far, unless the caller asks for the exact figure. */
  exactTotal: 10_000,
} as const;
