import { type SQL, sql } from "drizzle-orm";

/**
 * Over a row of `fields`. It changes in the very transaction that changes the field's published
 * values, so a stored profile is either exact or not shown. A visible field's stamp follows only
 * what a visitor could notice: a profile that went missing would tell of hidden changes. A derived
 * field's values also change with the type of a field that it reads.
 */
export const STAMP: SQL = sql`concat_ws('/', fields.revision, case
  when fields.hidden then concat_ws('/',
    (select max(revision) from changes where dataset_id = fields.dataset_id),
    (select string_agg(id || ':' || revision, ',' order by id) from fields as others
      where dataset_id = fields.dataset_id and fields.expression is not null))
  else concat_ws('/',
    (select max(public_revision) from changes where dataset_id = fields.dataset_id),
    (select extract(epoch from updated_at) from datasets
      where id = fields.dataset_id and fields.expression is not null))
  end)`;
