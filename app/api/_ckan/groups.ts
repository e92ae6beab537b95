// CKAN's group and organization actions. A group is one of our categories, and the only
// organization is the portal's publisher.

import { z } from "zod";
import { organizationOf, type Package, type Titled } from "@/lib/metadata/ckan/shapes";
import { fold } from "@/lib/model/text/words";
import { type Action, action, type Context, count, flag, listOf, notFound } from "./action";
import { listPackages, SHOW_ARGUMENTS } from "./packages";
import { slicePage, sorted, sortsBy } from "./sorting";

interface GroupEntry {
  group: Titled;
  packages: Package[];
}

/** The categories that have a published dataset. The others are left out, as in the catalogue. */
async function categories(context: Context): Promise<GroupEntry[]> {
  const entries = new Map<string, GroupEntry>();
  for (const each of await listPackages(context)) {
    for (const group of each.groups) {
      const entry = entries.get(group.id) ?? { group, packages: [] };
      entries.set(group.id, entry);
      entry.packages.push(each);
    }
  }
  return [...entries.values()];
}

async function publisher(context: Context): Promise<GroupEntry[]> {
  return [{ group: organizationOf(context), packages: await listPackages(context) }];
}

function describe({ group, packages }: GroupEntry, withPackages = false): Titled {
  const listed = withPackages ? packages : undefined;
  return {
    ...group,
    package_count: packages.length,
    packages: listed,
    extras: [],
    tags: [],
    groups: [],
  };
}

const SORT_KEYS = {
  name: ({ group }: GroupEntry) => group.name,
  title: ({ group }: GroupEntry) => fold(group.title),
  package_count: ({ packages }: GroupEntry) => packages.length,
};

function listAction(read: typeof categories): Action {
  return action(
    {
      sort: sortsBy(SORT_KEYS, "title asc"),
      limit: count.optional(),
      offset: count.optional(),
      all_fields: flag.optional(),
      groups: listOf(z.string()).optional(),
    },
    async ({ sort, limit, offset, all_fields, groups }, context) => {
      const named = (await read(context)).filter(
        ({ group }) => groups?.includes(group.name) ?? true,
      );
      const entries = slicePage(sorted(named, sort, SORT_KEYS), offset, limit || undefined);
      return entries.map((entry) => (all_fields ? describe(entry) : entry.group.name));
    },
  );
}

function showAction(read: typeof categories): Action {
  return action(SHOW_ARGUMENTS, async ({ id, include_datasets }, context) => {
    const entry = (await read(context)).find(({ group }) => group.id === id || group.name === id);
    return describe(entry ?? notFound(), include_datasets);
  });
}

export const groupList: Action = listAction(categories);
export const groupShow: Action = showAction(categories);
export const organizationList: Action = listAction(publisher);
export const organizationShow: Action = showAction(publisher);
