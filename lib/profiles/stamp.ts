import { type SQL, sql } from "drizzle-orm";

/**
 * The version of a field's published values, as SQL over a row of `fields`. It changes in the same
 * transaction as those values, so a stored profile is either exact or not shown. A visible field's
 * stamp follows only changes that a visitor could notice, or a vanishing profile would reveal
 * hidden ones. A derived field's stamp also follows the types of other fields, which can change its
 * values.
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
