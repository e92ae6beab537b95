import { type Locale, localize } from "@/lib/base/i18n/texts";
import { listViews } from "@/lib/dictionary/reading/views";
import { type Actor, can } from "@/lib/model/access/actor";
import type { Targets } from "./dataset-options";

export async function targetsFor(actor: Actor, locale: Locale): Promise<Targets> {
  const all = (await listViews(actor)).map(({ dataset }) => ({
    ...dataset,
    title: localize(dataset.title, locale),
  }));
  const titles = all.map(({ title }) => title);
  const datasets = all.map(({ id, title, identifier }) => {
    const shared = titles.indexOf(title) !== titles.lastIndexOf(title);
    return { id, title: shared ? `${title} (${identifier})` : title };
  });
  datasets.sort((a, b) => a.title.localeCompare(b.title, locale));
  return { datasets, mayCreate: can(actor, "create_dataset") };
}
