// CKAN's `datastore_search`, which reads the records of a dataset.

import { stringify } from "lossless-json";
import { z } from "zod";
import { valueJson } from "@/app/api/v1/_shapes/value";
import { invalidValues } from "@/lib/base/errors/refusal";
import { exportColumns } from "@/lib/export/export";
import { resourcesOf } from "@/lib/metadata/ckan/shapes";
import { findField } from "@/lib/model/access/view";
import { fieldType } from "@/lib/model/field-types";
import { requireSortable } from "@/lib/query/plan";
import { sliceRecords } from "@/lib/records/read/slice";
import {
  type Action,
  action,
  type Context,
  count,
  countUpTo,
  fixedFlag,
  flag,
  listOf,
  notFound,
  text,
} from "./action";
import { filtersShape, ID, planFilters } from "./datastore-filters";
import { viewFor } from "./packages";
import { sorts } from "./sorting";

const ARGUMENTS = {
  resource_id: text.optional(),
  /** CKAN accepts this as an alias of `resource_id`. */
  id: text.optional(),
  q: text.default(""),
  filters: filtersShape.default({}),
  fields: listOf(z.string()).default([]),
  sort: sorts.default([]),
  limit: countUpTo(32_000, 100),
  offset: count.default(0),
  include_total: flag.default(true),
  plain: fixedFlag(true),
  distinct: fixedFlag(false),
  records_format: z.literal("objects").optional(),
};

function unknownField(argument: string, field: string): never {
  throw invalidValues({ [argument]: { code: "unknown_field", params: { field } } });
}

function links({ path, given }: Context, offset: number, limit: number): object {
  const at = (place: number) => {
    const { offset: _, ...kept } = given;
    const entries = Object.entries(place > 0 ? { ...kept, offset: place } : kept);
    const params = entries.map(([name, value]) => [
      name,
      typeof value === "string" ? value : String(stringify(value)),
    ]);
    return `${path}?${new URLSearchParams(params)}`;
  };
  const prev = offset > 0 ? at(Math.max(0, offset - limit)) : undefined;
  return { start: at(0), prev, next: at(offset + limit) };
}

export const datastoreSearch: Action = action(ARGUMENTS, async (args, context) => {
  const { resource_id: id = args.id, limit, offset, include_total } = args;
  if (!id) throw invalidValues({ resource_id: { code: "value_required" } });
  const view = await viewFor(id, context);
  const table = resourcesOf(view.dataset, context).find((each) => each.datastore_active);
  if (id !== table?.id && id !== view.dataset.identifier) notFound();

  const all = exportColumns(view).map((each, at) => (at === 0 ? { ...each, name: ID } : each));
  const named = [...new Set(args.fields)].map(
    (name) => all.find((column) => column.name === name) ?? unknownField("fields", name),
  );
  const columns = named.length > 0 ? named : all;
  const orders = args.sort.map(({ field, descending }) => ({
    field:
      field === ID ? null : requireSortable(findField(view, field) ?? unknownField("sort", field)),
    descending,
  }));
  const { plan, ids } = planFilters(view, args.q.trim(), args.filters);
  const slice = { columns, orders, ids, limit, offset, withTotal: include_total };
  const { rows, total } = await sliceRecords(plan, slice);
  return {
    resource_id: id,
    fields: columns.map(({ name, type }) => ({
      id: name,
      type: name === ID ? "int" : fieldType(type).ckanType,
    })),
    records_format: "objects",
    records: rows.map((row) =>
      Object.fromEntries(columns.map(({ name, type }, at) => [name, valueJson(type, row[at])])),
    ),
    limit,
    offset,
    include_total,
    total,
    total_was_estimated: include_total ? false : undefined,
    _links: links(context, offset, limit),
  };
});
