import { type SQL, sql } from "drizzle-orm";
import { importConflicts } from "@/db/schema/conflicts";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { asValue, column, table } from "../sql/names";

/** `withoutTrailingZeros` of lib/model/values, in SQL. */
function withoutTrailingZeros(number: SQL): SQL {
  return sql`case when strpos(${number}, '.') > 0 then rtrim(rtrim(${number}, '0'), '.') else ${number} end`;
}

/**
 * True of a row of `import_conflicts` whose record is not deleted and still differs from the file,
 * in its status or in one of the view's fields.
 */
export function recordStillDiffers({ dataset, fields }: DatasetView): SQL {
  const { recordId, fieldId, fileValue } = importConflicts;
  const differs = (field: Field) => {
    const both = [asValue(sql`stored.${column(field)}`, field.type), sql`${fileValue}`];
    const [ours, theirs] = fieldType(field.type).hasFraction
      ? both.map(withoutTrailingZeros)
      : both;
    return sql`when ${fieldId} = ${field.id} then ${ours} is distinct from ${theirs}`;
  };
  return sql`exists (select from ${table(dataset)} as stored
    where stored._record_id = ${recordId} and stored._status <> 'deleted'
      and case when ${fieldId} is null then stored._status <> ${fileValue}
        ${sql.join(fields.map(differs), sql` `)} end)`;
}
