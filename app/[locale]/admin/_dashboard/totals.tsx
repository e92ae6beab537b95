import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { DICTIONARY_RIGHTS } from "@/lib/dictionary/categories/categories";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { type Actor, canSomewhere } from "@/lib/model/access/actor";
import { publishedTotals } from "../../_catalogue/totals";
import { DICTIONARY_PATH } from "../datasets/_parts/paths";

export function Totals({
  actor,
  entries,
  users,
}: {
  actor: Actor;
  entries: CatalogueEntry[];
  /** Undefined for an actor who has no rights over users. */
  users: number | undefined;
}): ReactNode {
  const t = useTranslations("admin.dashboard.totals");
  const format = useFormatter();
  const mayDescribe = canSomewhere(actor, ...DICTIONARY_RIGHTS);
  const totals = [
    { name: "datasets", href: mayDescribe ? DICTIONARY_PATH : "/datasets", count: entries.length },
    { name: "records", href: "/datasets", count: publishedTotals(entries).records },
    { name: "users", href: "/admin/users", count: users },
  ] as const;
  return (
    <ul className="flex flex-wrap gap-3 sm:gap-6">
      {totals.map(
        ({ name, href, count }) =>
          count !== undefined && (
            <li key={name} className="flex-1 basis-28">
              <Link
                href={href}
                className="block h-full rounded-lg border bg-surface p-4 text-sm text-muted hover:border-accent sm:px-6"
              >
                <span className="block text-2xl font-semibold tracking-tight text-accent sm:text-3xl">
                  {format.number(count)}
                </span>{" "}
                {t(name, { count })}
              </Link>
            </li>
          ),
      )}
    </ul>
  );
}
