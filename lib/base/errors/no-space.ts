import { Refusal } from "./refusal";

/**
 * Turns a full-disk error into a refusal that names the folder, which the system's message does
 * not. Any other error is returned as it is.
 */
export function explainDiskFull(error: unknown, folder: string): unknown {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code !== "ENOSPC" && code !== "EDQUOT") return error;
  return new Refusal("unavailable", "folder_full", { folder });
}
