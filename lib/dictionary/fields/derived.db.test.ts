import { beforeAll, describe, expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { tryExpression } from "@/lib/datastore/derive/evaluate";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { FieldType } from "@/lib/model/values/types";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { listRecords } from "@/lib/records/read/list";
import { changeRecords } from "@/lib/records/write/change";
import { useDatabase } from "@/test/database";
import { createDataset } from "../datasets/create-dataset";
import { lockDataset } from "../lock";
import { getView } from "../reading/views";
import { addFields } from "./add-fields";
import { checkExpression } from "./expressions";
import { previewExpression } from "./previews";

useDatabase();

const FIELDS: [string, FieldType, string | null][] = [
  ["name", "string", "Ľubica"],
  ["surname", "string", "O'Neil"],
  ["note", "text", "today"],
  ["amount", "decimal", "1234.50"],
  ["pieces", "integer", "4"],
  ["zero", "integer", "0"],
  ["signed", "date", "2020-02-28"],
  ["seen", "datetime", "2020-03-01T14:30:00"],
  ["paid", "boolean", "true"],
  ["order", "string", null],
  ["xmin", "integer", "9223372036854775807"],
];
const MANAGER: Actor = { ...VISITOR, rights: ["edit_dataset_description", "view_hidden_datasets"] };

beforeAll(() =>
  transaction(async (tx) => {
    const fields = FIELDS.map(([identifier, type]) => ({ identifier, type }));
    const input = { title: "People", fields: [...fields, { identifier: "secret", hidden: true }] };
    const locked = await createDataset(OPERATOR, input, tx);
    const row = [...FIELDS.map(([, , value]) => value), "classified"];
    await changeRecords(tx, locked, (change) => change.append([[row]], "published"));
  }),
);

async function resultOf(expression: string, wanted?: FieldType) {
  const view = await getView(OPERATOR, "people");
  const checked = await checkExpression(db(), view.fields, expression, wanted);
  const row = checked.inputs.map((field) => FIELDS[field.slot - 1]?.[2] ?? null);
  const [value] = await transaction((tx) =>
    tryExpression(tx, view.dataset, checked, checked.type, [row]),
  );
  return [checked.type, value];
}

const add = (actor: Actor, identifier: string, expression: string) =>
  transaction((tx) => addFields(actor, "people", [{ identifier, expression }], tx));

test.each<[string, FieldType, string | null]>([
  ["CONCAT(name, ' ', surname)", "string", "Ľubica O'Neil"],
  ["concat_ws('-', \"order\", name, pieces)", "string", "Ľubica-4"],
  ['name || "order"', "string", null],
  ["pieces || zero || '\\'' $$ $1' -- why", "string", "40\\' $$ $1"],
  ["upper(name) || lower('X') || left(surname, pieces)", "string", "ĽUBICAxO'Ne"],
  ["trim(both 'a' from name) || substring(name from 2 for 2)", "string", "Ľubicub"],
  ["lpad(pieces, 3, '0') || replace(name, 'ica', 'o')", "string", "004Ľubo"],
  ["upper(note)", "text", "TODAY"],
  ["amount * pieces - -1", "decimal", "4939.00"],
  ["round(amount / pieces, 2)", "decimal", "308.63"],
  ["(pieces + 3) / 2 % 2", "integer", "1"],
  ["power(123456789, 2) + 2 ^ pieces", "decimal", "15241578750190537"],
  ["cast(amount as integer) + paid::int + length(name)", "integer", "1242"],
  ["amount::numeric(6, 0)", "decimal", "1235"],
  ["CASE WHEN amount > 1000 AND NOT paid IS FALSE THEN 'big' END", "string", "big"],
  ["case pieces when 4 then 1 else 0 end", "integer", "1"],
  ["coalesce(nullif(zero, 0), greatest(pieces, 2))", "integer", "4"],
  ["pieces in (3, 4) and amount not between 1 and 2 and name ilike 'ľ%'", "boolean", "true"],
  ['"order" is null and name is distinct from surname', "boolean", "true"],
  ["signed + pieces * 2", "date", "2020-03-07"],
  ["seen::date - signed", "integer", "2"],
  ["seen + interval '1 day'", "datetime", "2020-03-02T14:30:00"],
  ["extract(year from signed)", "decimal", "2020"],
  ["date_trunc('month', signed)::date", "date", "2020-02-01"],
  ["make_date(2020, pieces, 1)", "date", "2020-04-01"],
  ["to_char(signed, 'YYYY/MM')", "string", "2020/02"],
  ["'x'", "string", "x"],
  ["amount / zero", "decimal", null],
  ["1 / 0", "integer", null],
  ["xmin + 1", "integer", null],
  ["name::integer", "integer", null],
  ["note::date", "date", null],
  ["date_trunc('day', 'to' || 'day')", "datetime", null],
  ["'NaN'::numeric", "decimal", null],
  ["signed + 3000000", "date", null],
  ["power(amount, 99999)", "decimal", null],
])("%s gives the %s %s", async (expression, type, value) => {
  expect(await resultOf(expression)).toEqual([type, value]);
});

test("a result is turned into the chosen type, or the type is refused", async () => {
  expect(await resultOf("amount * 2", "integer")).toEqual(["integer", "2469"]);
  await expect(resultOf("signed", "decimal")).rejects.toThrow("expression_other_type");
});

describe("refused expressions", () => {
  const nested = Array.from({ length: 8 }).reduce(
    (inner) => `replace(${inner}, 'a', 'aa')`,
    "name",
  );
  test.each([
    ["(select password_hash from users)", "expression_subquery"],
    ["exists (select 1)", "expression_subquery"],
    ["name in (select login from users)", "expression_subquery"],
    ["name from users", "expression_not_single"],
    ["1; drop table users", "expression_not_single"],
    ["1;", "expression_not_single"],
    ["1, 2", "expression_not_single"],
    ["1 union select 2", "expression_not_single"],
    ["1 into copied", "expression_not_single"],
    ["name surname", "expression_not_single"],
    ["distinct name", "expression_not_single"],
    ["1) + (2", "expression_syntax"],
    ["user", "expression_syntax"],
    ["name ||", "expression_unfinished"],
    ["users.login", "expression_unknown_field"],
    ["*", "expression_unknown_field"],
    ["_words", "expression_unknown_field"],
    ["ds_people", "expression_unknown_field"],
    ["pg_sleep(1)", "expression_function"],
    ["current_setting('port')", "expression_function"],
    ["public.upper(name)", "expression_function"],
    ["constructor(name)", "expression_function"],
    ["sum(amount)", "expression_function"],
    ["count(*)", "expression_function"],
    ["generate_series(1, 9)", "expression_function"],
    ["repeat(name, 1000000000)", "expression_function"],
    ["format('%999999999s', name)", "expression_function"],
    ["upper(name) over ()", "expression_not_allowed"],
    ["concat(variadic name)", "expression_not_allowed"],
    ["array[1]", "expression_not_allowed"],
    ["name::text[]", "expression_not_allowed"],
    ["$1", "expression_not_allowed"],
    ["1e99999", "expression_not_allowed"],
    ['U&"n\\0061me"', "expression_not_allowed"],
    ["(pieces between 1 and 2) between true and true", "expression_not_allowed"],
    ["upper(name, name)", "expression_arguments"],
    ["name ~ 'a'", "expression_operator"],
    ["name::regclass", "expression_cast"],
    ["name::char(9999999)", "expression_cast"],
    ["lpad(name, 1000000000)", "expression_may_grow"],
    ["rpad(name, pieces)", "expression_may_grow"],
    ["round(amount, 16000)", "expression_may_grow"],
    ["replace(name, 'a', name)", "expression_may_grow"],
    ["concat_ws(name, 1, 2, 3)", "expression_may_grow"],
    [String(nested), "expression_may_grow"],
    ["now()", "expression_not_repeatable"],
    ["current_date", "expression_not_repeatable"],
    ["random()", "expression_not_repeatable"],
    ["age(signed)", "expression_not_repeatable"],
    ["'Today'::date", "expression_not_repeatable"],
    ["signed < 'today'", "expression_mixed_types"],
    ["name + 1", "expression_mixed_types"],
    ["secret", "expression_unknown_field"],
    [`'${"x".repeat(2000)}'`, "invalid_values"],
  ])("%s", async (expression, code) => {
    await expect(add(MANAGER, "refused", expression)).rejects.toMatchObject({ code });
  });
});

test("derived values are filled in, follow every write and are found at once", async () => {
  await add(OPERATOR, "full_name", "concat(name, ' ', surname)");
  await add(OPERATOR, "each", "amount / pieces");
  const { view } = await add(OPERATOR, "hint", "left(secret, 1)");
  expect(view.fields.at(-1)).toMatchObject({ identifier: "hint", hidden: true });
  await expect(add(OPERATOR, "again", "upper(full_name)")).rejects.toThrow("derived_field");

  await transaction(async (tx) =>
    changeRecords(tx, await lockDataset(tx, OPERATOR, "people", "records"), async (change) => {
      await change.append([[["Ján", "Malý", null, "5", "0"]], []], "published");
      const [before] = await change.lock([1]);
      if (!before) throw new Error("The first record is gone.");
      await change.update([
        { before, after: { ...before, values: before.values.with(1, "Nová") } },
      ]);
    }),
  );
  const found = async (q: string) => {
    const { records } = await listRecords(view, { ...ALL_RECORDS, q });
    return records.map(({ id, values }) => [id, values.full_name, values.each, values.hint]);
  };
  expect(await found('"lubica nova"')).toEqual([[1, "Ľubica Nová", "308.6250000000000000", "c"]]);
  expect(await found('"jan maly"')).toEqual([[2, "Ján Malý", null, null]]);
  expect(await found("neil")).toEqual([]);
});

test.each([
  ["ROUND(pieces / 3, 2)", true],
  ["length(name) / 4", true],
  ["1.0 * pieces / 3", false],
  ["amount / pieces", false],
])("the preview of %s warns of a dropped remainder: %s", async (expression, dropsRemainder) => {
  const view = await getView(OPERATOR, "people");
  expect(await previewExpression(view, expression)).toMatchObject({ dropsRemainder });
});
