// Names of tables and columns, and the ways to run a statement or a COPY on them.

export { cachedResult } from "./cache";
export { type Column, fieldColumn, RECORD_ID } from "./columns";
export { copyOut, parseCopyRow } from "./copy-out";
export { copyRows } from "./copy-rows";
export { fieldTypeFor } from "./field-types";
export { array, columnName, list } from "./names";
export { read, selectPrepared, selectValues } from "./run";
export { scanTable } from "./scan";
