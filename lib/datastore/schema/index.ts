// Creates, changes and locks a dataset's table, and keeps its counts and sort indexes.

export { type Definition, readBlueprint } from "./blueprint";
export { adjustCounts, noCounts, readCounts, type StatusCounts } from "./counts";
export { addColumns, analyzeTable, createTable, renameColumn, renameTable } from "./ddl";
export { acquireLock, type LockOptions, lockTable, setLockTimeout } from "./locks";
export { INDEXED_FROM, syncSortIndexes } from "./sort-indexes";
