import { type DatasetView, findField } from "@/lib/access/view";
import { type Column, fieldColumn, RECORD_ID } from "@/lib/datastore/columns";
import { metadataColumns } from "@/lib/datastore/dump-columns";
import { type CsvOptions, csvWriter } from "@/lib/export/csv";
import { openDownload } from "@/lib/export/download";
import { planQuery } from "@/lib/query/plan";
import { ALL_RECORDS } from "@/lib/query/record-query";

export type ClassicCsv = (
  view: DatasetView,
  options: CsvOptions,
  signal: AbortSignal,
) => Promise<ReadableStream<Uint8Array>>;

function fieldColumns({ fields }: DatasetView): Column[] {
  return fields.filter((field) => field.inExport).map(fieldColumn);
}

/** The published records, without metadata. */
export const openRecords: ClassicCsv = (view, options, signal) =>
  openDownload(planQuery(view, ALL_RECORDS), csvWriter(fieldColumns(view), options), { signal });

/** Every record that the actor may see, with its metadata. */
export const openDump: ClassicCsv = (view, options, signal) => {
  const metadata = metadataColumns(view).map((column) =>
    findField(view, column.name) ? { ...column, name: `_${column.name}` } : column,
  );
  const columns = [RECORD_ID, ...fieldColumns(view), ...metadata];
  const plan = planQuery(view, { ...ALL_RECORDS, statuses: [...view.statuses] });
  return openDownload(plan, csvWriter(columns, options), { signal });
};
