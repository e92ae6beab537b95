import { Refusal } from "./refusal";

/** For an error from writing into this folder. The system's own message does not say where. */
export function explainDiskFull(error: unknown, folder: string): unknown {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  if (code !== "ENOSPC" && code !== "EDQUOT") return error;
  return new Refusal("unavailable", "folder_full", { folder });
}
