import { z } from "zod";
import { organizationOf, type Package, type Titled } from "@/lib/metadata/ckan/shapes";
import { fold } from "@/lib/model/text/words";
import { type Action, action, type Context, count, flag, listOf, notFound } from "./action";
import { listPackages, SHOW_ARGUMENTS } from "./packages";
import { sorted, sortsBy, stretch } from "./sorting";

interface Holder {
  group: Titled;
  packages: Package[];
}

/** A category without a published dataset is as unknown here as in the catalogue. */
async function categories(context: Context): Promise<Holder[]> {
  const holders = new Map<string, Holder>();
  for (const each of await listPackages(context)) {
    for (const group of each.groups) {
      const holder = holders.get(group.id) ?? { group, packages: [] };
      holders.set(group.id, holder);
      holder.packages.push(each);
    }
  }
  return [...holders.values()];
}

async function publisher(context: Context): Promise<Holder[]> {
  return [{ group: organizationOf(context), packages: await listPackages(context) }];
}

function describe({ group, packages }: Holder, withPackages = false): Titled {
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
  name: ({ group }: Holder) => group.name,
  title: ({ group }: Holder) => fold(group.title),
  package_count: ({ packages }: Holder) => packages.length,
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
      const holders = stretch(sorted(named, sort, SORT_KEYS), offset, limit || undefined);
      return holders.map((holder) => (all_fields ? describe(holder) : holder.group.name));
    },
  );
}

function showAction(read: typeof categories): Action {
  return action(SHOW_ARGUMENTS, async ({ id, include_datasets }, context) => {
    const holder = (await read(context)).find(({ group }) => group.id === id || group.name === id);
    return describe(holder ?? notFound(), include_datasets);
  });
}

export const groupList: Action = listAction(categories);
export const groupShow: Action = showAction(categories);
export const organizationList: Action = listAction(publisher);
export const organizationShow: Action = showAction(publisher);
