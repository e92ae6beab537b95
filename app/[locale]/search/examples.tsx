import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { searchPath } from "@/lib/site/paths";

const FORMS = {
  words: ["all", "phrase", "code", "exclude"],
  parts: ["prefix", "suffix", "infix"],
  places: ["dataset", "field", "category", "notDataset"],
} as const;

/** Examples of the search syntax. Each is a link that finds something in the sample datasets. */
export function Examples({ group }: { group: keyof typeof FORMS }): ReactNode {
  const t = useTranslations("search.help");
  return (
    <section>
      <h2 className="heading mb-3">{t(`groups.${group}`)}</h2>
      <dl className="divide-y rounded-lg border bg-surface">
        {FORMS[group].map((form) => (
          <div
            key={form}
            className="grid gap-x-6 gap-y-1 px-4 py-3 sm:grid-cols-[17rem_1fr] sm:px-5"
          >
            <dt>
              <Link href={searchPath(t(`examples.${form}`))} className="link font-medium">
                {t(`examples.${form}`)}
              </Link>
            </dt>
            <dd className="text-sm/6">{t(`meanings.${form}`)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
