import type { Transaction } from "@/db/connection";
import type { Problem } from "@/lib/base/errors/refusal";
import type { Actor } from "@/lib/model/access/actor";

export interface JobContext<Result> {
  id: number;
  /** The owner, with the rights they have now. */
  actor: Actor;
  /** Aborted when the job is cancelled or the server stops. Throw then, to roll back. */
  signal: AbortSignal;
  /** Reports progress, in any unit. Cheap enough to call for every row. */
  progress(done: number, total?: number): void;
  /**
   * Call last in the transaction that does the work. It marks the job as done in the same commit,
   * so a crash can never leave the work stored and the job unfinished.
   */
  finish(tx: Transaction, result: Result): Promise<void>;
}

/**
 * One kind of background work. Its input and result are stored as JSON. List it in
 * lib/worker/kinds.ts.
 */
export interface JobKind<Input = unknown, Result = unknown> {
  name: string;
  /**
   * Runs again from the start after a shutdown or a crash. A `Refusal` thrown here is stored as the
   * job's `problem`.
   */
  run(input: Input, context: JobContext<Result>): Promise<Result>;
}

/** A scheduled maintenance task. It runs on one of a portal's runners, and never twice at once. */
export interface Chore {
  name: string;
  /** A crontab pattern, in UTC. */
  schedule: string;
  /** The signal is aborted when the server stops. */
  run(signal: AbortSignal): Promise<unknown>;
}

export type JobState = "queued" | "running" | "done" | "failed" | "cancelled";

export interface Job<Result = unknown> {
  id: number;
  kind: string;
  ownerId: number | null;
  state: JobState;
  done: number;
  total: number | null;
  cancelRequested: boolean;
  /** Null unless the job is done. */
  result: Result | null;
  /** Null unless the job failed. */
  problem: (Problem & { fields?: Record<string, Problem> }) | null;
  createdAt: Date;
  finishedAt: Date | null;
}
