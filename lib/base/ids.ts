import { z } from "zod";

/** Of a row in Drizzle's tables. A record's id may be larger. */
export const rowId = z.int32().positive();
export const idSchema = z.object({ id: rowId });
