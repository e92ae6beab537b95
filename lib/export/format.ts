import type { Column } from "@/lib/datastore/sql";
import type { CsvOptions } from "./csv";
import type { Writer } from "./download";

export interface ExportFormat {
  /** The name to show, such as `Parquet`. */
  name: string;
  mediaType: string;
  /** Its code in the file type vocabulary of the EU's Publications Office. */
  euFileType: string;
  writer(columns: readonly Column[], options: CsvOptions): Writer;
}
