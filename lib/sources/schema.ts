import { z } from "zod";
import { SCHEDULES } from "@/db/terms";

export { SCHEDULES };

const LONGEST_URL = 4000;

const between = (least: number, most: number) => z.coerce.number().int().min(least).max(most);

/** Numbers may come as text, as a form gives them. */
export const sourceSchema = z.object({
  /** If it is empty, the saved URL stays. */
  url: z.string().trim().max(LONGEST_URL),
  schedule: z.enum(SCHEDULES),
  hour: between(0, 23).default(4),
  weekday: between(1, 7).default(1),
  dayOfMonth: between(1, 31).default(1),
  publish: z.boolean().default(false),
  suspendMissing: z.boolean().default(false),
});

export type SourceInput = z.input<typeof sourceSchema>;
