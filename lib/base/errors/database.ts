// Recognises errors of PostgreSQL and its driver, and turns the expected ones into refusals.

import type postgres from "postgres";
import { isDatabaseDiskFull } from "@/db/disk-space";
import { LIMITS } from "../limits";
import { isRefusal, Refusal } from "./refusal";

const UNREACHABLE =
  /^(ECONN|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT|CONNECT(ION)?_|QUEUE_TIMEOUT|57P0[123]|53300|08)/;

/** A lock timeout expired. Writes to a dataset set one. */
export const LOCK_NOT_AVAILABLE = "55P03";
const DEADLOCK = "40P01";
const TOO_BIG = "54000";

/** The SQLSTATE or driver code of an error, also when Drizzle has wrapped it. */
export function databaseCode(error: unknown): string | undefined {
  if (!(error instanceof Error) || isRefusal(error)) return undefined;
  return "code" in error && typeof error.code === "string" ? error.code : databaseCode(error.cause);
}

/** A stopped server removes its Unix socket, so connecting fails with "no such file". */
function isSocketGone(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code ? code === "ENOENT" && syscall === "connect" : isSocketGone(error.cause);
}

function exceedsSortIndex(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (!("code" in error)) return exceedsSortIndex(error.cause);
  const { code, constraint_name: index = "", routine = "" } = error as postgres.PostgresError;
  // An entry larger than a whole page is refused without the name of its index.
  return code === TOO_BIG && (index.includes("_sort_") || routine.startsWith("index_form_tuple"));
}

export function isUnreachable(error: unknown): boolean {
  return UNREACHABLE.test(databaseCode(error) ?? "") || isSocketGone(error);
}

/** The refusal to show for an error. Undefined for an unexpected error, which is a bug. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (isRefusal(error)) return error;
  const code = databaseCode(error);
  if (code === "57014") {
    const seconds = LIMITS.readMilliseconds / 1000;
    return new Refusal("unavailable", "query_too_slow", { seconds });
  }
  if (code === LOCK_NOT_AVAILABLE || code === DEADLOCK) {
    return new Refusal("conflict", "dataset_busy");
  }
  if (code === "53100") return new Refusal("unavailable", "disk_full");
  if (exceedsSortIndex(error)) {
    return new Refusal("invalid", "number_too_long", { max: LIMITS.indexedDigits });
  }
  if (!isUnreachable(error)) return undefined;
  // PostgreSQL stops when it cannot write its write-ahead log, so a full disk looks like an outage.
  return new Refusal("unavailable", isDatabaseDiskFull() ? "disk_full" : "database_unavailable");
}
