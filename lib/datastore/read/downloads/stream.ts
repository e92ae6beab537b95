// Streams all of a plan's records for a download, from one database snapshot.

import { type SQL, sql } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import type { Value } from "@/lib/model/values/types";
import type { Plan } from "@/lib/query/plan";
import { indexedFilterSql } from "../../search/candidates";
import { detectStaleView, requireUnchanged } from "../../snapshot/read";
import { type ReplicaRead, tryReplica } from "../../snapshot/replica";
import type { Column } from "../../sql/columns";
import { copyOut, parseCopyRow } from "../../sql/copy-out";
import { asValue, list, table } from "../../sql/names";
import { orderSql } from "../../sql/order";
import { readSettingsSql, selectValues, statement } from "../../sql/run";
import { type CsvDialect, csvCell } from "./csv-cells";

/**
 * A plan's records at one moment. A file writer can read them several times, and at its own pace.
 */
export class Snapshot {
  constructor(
    private readonly tx: Transaction,
    private readonly plan: Plan,
    private readonly where: SQL,
    private readonly backend: number,
    private readonly signal: AbortSignal,
    /** Another connection to the server that `tx` is on. */
    private readonly server: () => Db,
  ) {}

  private select(values: SQL[]): SQL {
    // Without an alias, ORDER BY would take a field's name for the converted value.
    const named = values.map((value) => sql`${value} as _value`);
    return sql`select ${list(named)} from ${table(this.plan.view.dataset)} where ${this.where}`;
  }

  private copy(values: SQL[], options: SQL): AsyncIterable<Buffer[]> {
    const { view, order } = this.plan;
    const query = sql`${this.select(values)} order by ${orderSql(view.dataset, [order])}`;
    return copyOut(this.tx, query, options, this.signal);
  }

  async *rows(columns: readonly Column[]): AsyncGenerator<Value[][]> {
    const values = columns.map(({ value, type }) => asValue(value, type));
    for await (const batch of this.copy(values, sql`format text`)) yield batch.map(parseCopyRow);
  }

  /** The records as CSV, in batches. Each buffer is one record, and ends in a line feed. */
  csvLines(columns: readonly Column[], dialect: CsvDialect): AsyncIterable<Buffer[]> {
    const cells = columns.map((each) => csvCell(each, dialect));
    return this.copy(cells, sql`format csv, delimiter ${dialect.delimiter}`);
  }

  /** Aggregates over the records, in one pass. An aggregate of nothing counts as zero. */
  async measure(aggregates: SQL[]): Promise<number[]> {
    if (aggregates.length === 0) return [];
    const query = statement(this.tx, this.select(aggregates));
    const [row = []] = await query.values().signal(this.signal);
    return row.map(Number);
  }

  /**
   * Whether a schema change is waiting for this reader's lock. Every page of the dataset then waits
   * behind that change.
   */
  async blocksSchemaChange(): Promise<boolean> {
    // The change may also wait for an index build, which in turn waits for every older snapshot. On
    // a replica, the process that replays changes has no blocking pids, so the locked relations are
    // compared too.
    const waiting = sql`select pid::text from pg_locks as waiter
      where not granted and locktype = 'relation' and mode = 'AccessExclusiveLock'
        and ((database, relation) in (select database, relation from pg_locks where pid = ${this.backend})
          or exists (select from unnest(pg_blocking_pids(waiter.pid)) as blocker
            where ${this.backend} = any(pg_blocking_pids(blocker))))`;
    return (await selectValues(this.server(), waiting)).length > 0;
  }
}

/** Holds a connection of the download pool while `work` runs. The signal cancels its statements. */
export async function withSnapshot<Result>(
  plan: Plan,
  signal: AbortSignal,
  work: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const { view } = plan;
  const read = async (tx: Transaction, replica?: ReplicaRead) => {
    // Lock before the snapshot is taken, because a table that is rewritten after it would look
    // empty.
    const lock = sql`${readSettingsSql(0)}; lock ${table(view.dataset)} in access share mode`;
    await statement(tx, lock).simple().signal(signal);
    await replica?.requireCurrent();
    await requireUnchanged(tx, [view]);
    const [[backend] = []] = await selectValues(tx, sql`select pg_backend_pid()::text`);
    const where = await indexedFilterSql(tx, plan);
    replica?.disableFallback();
    const server = () => db(replica ? "replica" : "main");
    return work(new Snapshot(tx, plan, where, Number(backend), signal, server));
  };
  const done = await tryReplica([view], "replica_download", (replica) => read(replica.tx, replica));
  if (done) return done.result;
  return detectStaleView([view], transaction(read, { pool: "download", snapshot: true }));
}
