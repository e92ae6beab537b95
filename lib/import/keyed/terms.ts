// These are not in key.ts, so that a form in the browser can import them without server code.
export { MISSING_RECORDS, type MissingRecords } from "@/db/terms";
