import { vi } from "vitest";
import type { Actor } from "@/lib/access/actor";
import { getImport } from "@/lib/import/get-import";
import type { Upload } from "@/lib/import/uploads";

export function uploadOf(content: string | Buffer, name = "file.csv"): Upload {
  return { name, body: [Buffer.from(content)] };
}

/** The import, once no job works on it. */
export function settled(actor: Actor, id: number) {
  return vi.waitFor(
    async () => {
      const found = await getImport(actor, id);
      if (found.status !== "done" && found.status !== "failed") throw new Error(found.status);
      return found;
    },
    { timeout: 60_000, interval: 50 },
  );
}
