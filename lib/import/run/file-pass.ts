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

/**
 * Thrown to roll back an import whose plan, made from the first rows, does not suit the whole file.
 * It carries the whole file's analysis.
 */
class Revised extends Error {
  constructor(readonly analysis: Analysis) {
    super("The rest of the file is unlike its start.");
  }
}

/**
 * Runs `attempt` with the analysis of the first rows, and once more if the whole file contradicts
 * it.
 */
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
  /** The fields that the plan was made for. */
  fields: readonly MappedField[];
}

/**
 * One pass that converts a file's rows by a plan. If the plan was made from the first rows only,
 * the pass also checks it against the whole file.
 */
export class FilePass<Own extends Converter = Converter> {
  /** The warnings and analysis of the whole file, once the pass has ended. */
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

  /**
   * Yields the good rows. Unless bad rows are skipped, it stops yielding at the first one and
   * refuses the file at the end.
   */
  async *rows(): AsyncGenerator<Value[][]> {
    for await (const { rows } of this.chunks()) {
      if (this.options.skipInvalid || this.converter.rejected === 0) yield rows;
    }
    this.requireValid();
  }

  /**
   * Reads the file again to reject rows that were found bad only after the pass, such as those with
   * a repeated key.
   */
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
