import { metadataColumns } from "@/lib/datastore/read";
import { type Column, fieldColumn } from "@/lib/datastore/sql";
import { exportColumns, exportedFields } from "@/lib/export/export";
import { type DatasetView, findField } from "@/lib/model/access/view";
import { type Plan, planQuery } from "@/lib/query/plan";
import { ALL_RECORDS } from "@/lib/query/record-query";

/** The query and columns behind one of the classic API's CSV methods. */
export interface ClassicTable {
  plan: Plan;
  columns: Column[];
}

/** The published records, without metadata. */
export function recordsTable(view: DatasetView): ClassicTable {
  return { plan: planQuery(view, ALL_RECORDS), columns: exportedFields(view).map(fieldColumn) };
}

/** Every record that the actor may see, with its metadata. */
export function dumpTable(view: DatasetView): ClassicTable {
  const metadata = metadataColumns(view).map((column) =>
    findField(view, column.name) ? { ...column, name: `_${column.name}` } : column,
  );
  return {
    plan: planQuery(view, { ...ALL_RECORDS, statuses: [...view.statuses] }),
    columns: [...exportColumns(view), ...metadata],
  };
}
