import { isDeepStrictEqual } from "node:util";
import { beforeFirstCommit, outsideTransaction } from "@/db/connection";
import { Refusal } from "./errors/refusal";

/** Each new try means that somebody else's save got through, so this many are rarely used up. */
const MAX_TRIES = 20;

class ChangedMeanwhile extends Error {}

/**
 * Makes a write that depends on an earlier reading safe beside other writers. Just before the write
 * commits, while it holds its locks, `read` runs again. If somebody else has saved since `first` was
 * read, the write is rolled back and runs again on the newer values.
 *
 * `write` must use a `transaction`. `read` runs on another connection meanwhile, so it must not wait
 * for a lock that `write` takes.
 */
export async function writeOptimistically<Stored, Result>(
  first: Stored,
  read: () => Promise<Stored | undefined>,
  write: (stored: Stored) => Promise<Result>,
): Promise<Result> {
  let stored: Stored | undefined = first;
  async function requireUnchanged(): Promise<void> {
    if (!isDeepStrictEqual(await outsideTransaction(read), stored)) throw new ChangedMeanwhile();
  }
  for (let tries = 0; stored !== undefined && tries < MAX_TRIES; tries++) {
    const base = stored;
    try {
      return await beforeFirstCommit(requireUnchanged, () => write(base));
    } catch (error) {
      if (!(error instanceof ChangedMeanwhile)) throw error;
      stored = await read();
    }
  }
  throw new Refusal("conflict", "edit_overtaken");
}
