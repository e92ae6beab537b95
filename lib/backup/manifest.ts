import { z } from "zod";

/**
 * An archive's table of contents. Names are quoted for SQL. It must keep accepting the archives of
 * earlier releases.
 */
export const manifestSchema = z.object({
  version: z.string(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.number()).min(1),
  blueprint: z.array(
    z.object({ object: z.string(), afterRows: z.boolean(), statement: z.string() }),
  ),
  /** In the order of their rows in the archive. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string(), used: z.boolean() })),
});

export type Manifest = z.output<typeof manifestSchema>;
export type Table = Manifest["tables"][number];
export type Sequence = Manifest["sequences"][number];
