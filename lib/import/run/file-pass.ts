import { isDeepStrictEqual } from "node:util";
import type { Value } from "@/lib/model/values/types";
import type { MappedField } from "../mapping/mapping";
import { type ImportPlan, type MappingOptions, planImport } from "../mapping/plan";
import { type Analysis, type ReadOptions, TableScan } from "../read/analysis";
import type { Row } from "../read/grid";
import type { Warning } from "../read/settings";
import type { Table } from "../read/table";
import { type Converter, InvalidRows, type RejectedRow } from "./convert";

export interface PassOptions extends MappingOptions, ReadOptions {
  /** Imports the good rows, where a bad one would refuse the file with `InvalidRows`. */
  skipInvalid?: boolean | undefined;
  /** Gets each bad row once, also when the file is then refused. Must not use the transaction. */
  onRejected?: ((rows: RejectedRow[], analysis: Analysis) => Promise<void> | void) | undefined;
}

/** Rolls back a run that trusted the start of the file, and carries what the whole of it says. */
class Revised extends Error {
  constructor(readonly analysis: Analysis) {
    super("The rest of the file is unlike its start.");
  }
}

/** Runs again, once, if the whole file revises what its start said. */
export async function retryIfRevised<Result>(
  start: Analysis,
  attempt: (analysis: Analysis) => Promise<Result>,
): Promise<Result> {
  try {
    return await attempt(start);
  } catch (error) {
    if (error instanceof Revised) return attempt(error.analysis);
    throw error;
  }
}

interface Planned {
  analysis: Analysis;
  plan: ImportPlan;
  /** Those that the plan was made for. */
  fields: readonly MappedField[];
}

/** One reading of a file by a plan, which may rest on the start of the file alone. */
export class FilePass<Own extends Converter = Converter> {
  /** Of the whole file, once it is read. */
  warnings: Warning[] = [];
  whole: Analysis;

  constructor(
    readonly table: Table,
    readonly converter: Own,
    private readonly planned: Planned,
    private readonly options: PassOptions,
  ) {
    this.whole = planned.analysis;
  }

  /** `rows` are the values of the records that are not rejected. */
  async *chunks(): AsyncGenerator<{ records: Row[]; rows: Value[][]; rejected: RejectedRow[] }> {
    const { converter, options } = this;
    const { analysis, plan, fields } = this.planned;
    const tentative = !analysis.complete;
    const scan = new TableScan(this.table);
    for await (const records of scan.records(options)) {
      if (tentative && converter.rejected > 0) continue;
      const { rows, rejected } = converter.convert(records);
      if (!tentative && rejected.length > 0) await options.onRejected?.(rejected, analysis);
      yield { records, rows, rejected };
    }
    this.whole = scan.analysis();
    const final = planImport(this.whole, fields, options);
    const held = isDeepStrictEqual({ ...final, warnings: [] }, { ...plan, warnings: [] });
    if (tentative && (!held || converter.rejected > 0)) throw new Revised(this.whole);
    this.warnings = final.warnings;
  }

  /** The good rows, as long as the file can still be imported. */
  async *rows(): AsyncGenerator<Value[][]> {
    for await (const { rows } of this.chunks()) {
      if (this.options.skipInvalid || this.converter.rejected === 0) yield rows;
    }
    this.requireValid();
  }

  /** Reads the file once more, for rows that the converter rejects only now. */
  async rejectAgain(wanted: (row: Row) => boolean): Promise<void> {
    const { signal, onRejected } = this.options;
    for await (const records of new TableScan(this.table).records({ signal })) {
      const { rejected } = this.converter.convert(records.filter(wanted));
      if (rejected.length > 0) await onRejected?.(rejected, this.whole);
    }
    this.converter.badValues.sort((one, other) => one.line - other.line);
  }

  requireValid(): void {
    if (this.converter.rejected > 0 && !this.options.skipInvalid) {
      throw new InvalidRows(this.converter);
    }
  }
}
