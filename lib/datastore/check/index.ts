// Verifies that all that is derived from a table still agrees with it.

export type { Finding } from "./finding";
export { checkShape, checkStrayTables } from "./shape";
export { checkTable, repairBeforeRebuild } from "./table";
