// CKAN's actions that list and show packages (our datasets) and resources (their downloads).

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

/**
 * The packages, sorted by name. As in CKAN, private ones are listed only on request, even with an
 * API key.
 */
export async function listPackages(context: Context, withPrivate = false): Promise<Package[]> {
  const views = await listViews(withPrivate ? context.actor : VISITOR);
  return views.map((view) => packageOf(view, context)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/**
 * Finds a dataset by its name, or by the number inside a package or resource id. The caller must
 * still compare the whole id.
 */
export async function viewFor(id: string, { actor }: Context): Promise<DatasetView> {
  return (await findView(actor, idFromUuid(id) ?? id)) ?? notFound();
}

/**
 * Flags that clients always send. They have no effect, because we have no drafts, deleted packages
 * or alternative schemas.
 */
export const IGNORED_FLAGS = {
  include_drafts: flag.optional(),
  include_deleted: flag.optional(),
  use_default_schema: flag.optional(),
};

/**
 * `ckanapi dump` sends these arguments to every `_show` action. Our replies never include users or
 * passwords.
 */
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
