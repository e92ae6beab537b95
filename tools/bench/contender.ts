import type { Ask } from "./questions";

export type Flat = Record<string, string | number | null>;

export interface Answer {
  records: Flat[];
  total: number;
}

/** Gives the reply when it has arrived, and a way to decode it that is not timed. */
export type Reply<Result> = Promise<() => Result>;

/** Something that does the benchmark's work on the contracts file. */
export interface Contender {
  /** Loads the file as far as its load is compared. */
  load(file: string): Promise<void>;
  /** Does whatever else must come before the reads. */
  prepare(): Promise<void>;
  /** A total above this may be given as this. */
  countsUpTo: number;
  list(ask: Ask): Reply<Answer>;
  /** How many records each city has. */
  facet(): Reply<Record<string, number>>;
  download(): Promise<AsyncIterable<Buffer | string>>;
  /** Of the table as HTML. */
  pageAddress?(page: number): string;
  megabytes?(): Promise<number>;
  stop(): Promise<unknown>;
}
