import { z } from "zod";

/** The id of a row in a metadata table. Not for record ids, which may exceed 32 bits. */
export const rowId = z.int32().positive();
export const idSchema = z.object({ id: rowId });
