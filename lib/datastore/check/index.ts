// Verifies that all that is derived from a table still agrees with it.

export type { Finding } from "./finding";
export { advanceSequence } from "./numbers";
export { checkShape, checkStrayTables } from "./shape";
export { checkTable } from "./table";
