import { findView, listViews } from "@/lib/dictionary/reading/views";
import { idFromUuid } from "@/lib/metadata/ckan/ids";
import { type Package, packageOf, resourcesOf } from "@/lib/metadata/ckan/shapes";
import { VISITOR } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import {
  type Action,
  action,
  type Context,
  count,
  fixedFlag,
  flag,
  notFound,
  text,
} from "./action";
import { slicePage } from "./sorting";

/** By name. As in CKAN, a key alone does not bring private packages into a list. */
export async function listPackages(context: Context, withPrivate = false): Promise<Package[]> {
  const views = await listViews(withPrivate ? context.actor : VISITOR);
  return views.map((view) => packageOf(view, context)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The dataset that an id of a package or resource would belong to, or that has this name. */
export async function viewFor(id: string, { actor }: Context): Promise<DatasetView> {
  return (await findView(actor, idFromUuid(id) ?? id)) ?? notFound();
}

/** Switches that clients always send. We have no drafts, deleted packages or schemas to choose. */
export const IGNORED_FLAGS = {
  include_drafts: flag.optional(),
  include_deleted: flag.optional(),
  use_default_schema: flag.optional(),
};

/** `ckanapi dump` sends these to every `_show` action. No reply has users or their passwords. */
export const SHOW_ARGUMENTS = {
  id: text,
  include_datasets: flag.optional(),
  include_password_hash: flag.optional(),
  include_users: fixedFlag(false),
};

export const packageList: Action = action(
  {
    ...IGNORED_FLAGS,
    limit: count.optional(),
    offset: count.optional(),
    include_private: flag.optional(),
  },
  async ({ limit, offset, include_private }, context) => {
    const packages = await listPackages(context, include_private);
    return slicePage(packages, offset, limit || undefined).map(({ name }) => name);
  },
);

export const packageShow: Action = action(
  { ...SHOW_ARGUMENTS, use_default_schema: flag.optional(), include_tracking: fixedFlag(false) },
  async ({ id }, context) => {
    const found = packageOf(await viewFor(id, context), context);
    return found.id === id || found.name === id ? found : notFound();
  },
);

export const resourceShow: Action = action(
  { id: text, include_tracking: fixedFlag(false) },
  async ({ id }, context) => {
    const { dataset } = await viewFor(id, context);
    return resourcesOf(dataset, context).find((resource) => resource.id === id) ?? notFound();
  },
);
