import { jsonb, timestamp } from "drizzle-orm/pg-core";
import type { Texts } from "./terms";

// Drizzle infers each row type from its column builders, so these cannot be annotated more simply.
export const moment = () => timestamp({ withTimezone: true });
export const momentNow = () => moment().notNull().defaultNow();
export const texts = () => jsonb().$type<Texts>().notNull().default({});
