import type { Ask } from "./questions";

export type Flat = Record<string, string | number | null>;

export interface Answer {
  records: Flat[];
  total: number;
}

/** Gives the reply when it has arrived, and a way to decode it that is not timed. */
export type Reply<Result> = Promise<() => Result>;

/** A system under test: Datacamp, Datasette, or plain SQL (the "floor"). */
export interface Contender {
  /** Loads the file. This is the step whose time is compared. */
  load(file: string): Promise<void>;
  /** Does whatever else must come before the reads. */
  prepare(): Promise<void>;
  /** The system may stop counting hits at this number. */
  countsUpTo: number;
  list(ask: Ask): Reply<Answer>;
  /** How many records each city has. */
  facet(): Reply<Record<string, number>>;
  download(): Promise<AsyncIterable<Buffer | string>>;
  /** The URL of a page of the table as HTML. */
  pageAddress?(page: number): string;
  megabytes?(): Promise<number>;
  stop(): Promise<unknown>;
}
