// Apart from key.ts, so that a form in the browser can have them alone.
export { MISSING_RECORDS, type MissingRecords } from "@/db/terms";
