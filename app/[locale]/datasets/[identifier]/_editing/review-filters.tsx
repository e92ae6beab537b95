import { Check } from "lucide-react";
import { useFormatter } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { Link } from "@/app/_ui/link";
import { Menu } from "@/app/_ui/menu";
import { Notice } from "@/app/_ui/notice";
import { countRecords } from "@/lib/dictionary/reading/catalogue";
import { shownFileName } from "@/lib/import/file-name";
import { can } from "@/lib/model/access/actor";
import { QUALITIES, type Status } from "@/lib/model/record";
import { formatDay } from "@/lib/model/values/format";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { latestBatches } from "@/lib/records/read/batches";
import type { Listing } from "@/lib/records/read/list";
import { type StatusTotals, totalsByStatus } from "@/lib/records/read/status-totals";
import { tablePath } from "@/lib/site/paths";
import { changedPath } from "../_table/paths";
import { NOT_DELETED } from "./batch-link";
import { HiddenNotice } from "./hidden-notice";

const STATUS_TABS = [
  { name: "published", statuses: ["published"] },
  { name: "new", statuses: ["new"] },
  { name: "suspended", statuses: ["suspended"] },
  { name: "all", statuses: NOT_DELETED },
  { name: "deleted", statuses: ["deleted"] },
] as const satisfies { name: string; statuses: Status[] }[];

interface Option {
  label: string;
  href: string;
  chosen: boolean;
}

function FilterMenu({ label, options }: { label: string; options: Option[] }): ReactNode {
  return (
    <Menu size="small" align="start" label={label}>
      {options.map((option) => (
        <Link key={option.href} href={option.href} scroll={false} aria-current={option.chosen}>
          <Check className={option.chosen ? "text-accent" : "invisible"} />
          <span className="truncate">{option.label}</span>
        </Link>
      ))}
    </Menu>
  );
}

function Matching({ totals, statuses }: { totals: StatusTotals; statuses: Status[] }): ReactNode {
  const format = useFormatter();
  const known = statuses.flatMap((status) => totals[status] ?? []);
  if (known.length < statuses.length) return null;
  return (
    <span className="font-normal text-muted tabular-nums">
      {format.number(known.reduce((sum, { total }) => sum + total, 0))}
      {known.some(({ totalIsExact }) => !totalIsExact) && "+"}
    </span>
  );
}

/** Filters by status, quality and batch, for users who can see unpublished records. */
export async function ReviewFilters({ listing }: { listing: Listing }): Promise<ReactNode> {
  const { plan, query } = listing;
  if (!can(plan.view, "view_hidden_records")) return null;
  const [t, locale, counts, totals, batches] = await Promise.all([
    getTranslations("records"),
    getLocale(),
    countRecords(plan.view),
    totalsByStatus(listing),
    latestBatches(plan.view),
  ]);
  const shown = query.statuses.length > 0 ? query.statuses : ["published"];
  const qualities = [undefined, ...QUALITIES].map((quality) => ({
    label: quality ? t(`qualities.${quality}`) : t("filters.any"),
    href: changedPath(listing, { qualities: quality ? [quality] : [] }),
    chosen: quality ? query.qualities.includes(quality) : query.qualities.length === 0,
  }));
  const imports = [undefined, ...batches].map((batch) => ({
    label: batch
      ? `${batch.id} · ${formatDay(batch.createdAt, locale)} · ${shownFileName(batch.fileName, locale)}`
      : t("filters.any"),
    href: changedPath(listing, { batch: batch?.id }),
    chosen: batch?.id === query.batch,
  }));
  const chosenQualities = qualities.filter(({ chosen }) => chosen).map(({ label }) => label);
  return (
    <div className="mb-4 space-y-4 print:hidden">
      {!plan.view.dataset.published && counts.published > 0 && (
        <HiddenNotice actor={plan.view.actor} id={plan.view.dataset.id} />
      )}
      {counts.new > 0 && !shown.includes("new") && (
        <Notice>
          {t("filters.waiting", { count: counts.new })}{" "}
          <Link
            href={tablePath(plan.view.dataset, { ...ALL_RECORDS, statuses: ["new"] })}
            className="link"
          >
            {t("filters.review")}
          </Link>
        </Notice>
      )}
      <div className="flex flex-wrap items-center gap-2">
        <nav
          aria-label={t("metadata._status")}
          className="grid grid-cols-[auto_auto] flex-wrap gap-0.5 rounded-lg bg-sunken p-0.5 max-sm:w-full sm:flex"
        >
          {STATUS_TABS.map(({ name, statuses }) => {
            const current = String(statuses.toSorted()) === String(shown.toSorted());
            return (
              <Link
                key={name}
                href={changedPath(listing, { statuses: name === "published" ? [] : statuses })}
                scroll={false}
                aria-current={current}
                className={classes(
                  "flex min-h-7 items-center justify-between gap-1.5 rounded-md px-2.5 text-sm",
                  current
                    ? "bg-surface font-medium ring-1 ring-line-strong/60"
                    : "text-muted hover:text-ink",
                )}
              >
                {t(`filters.statuses.${name}`)} <Matching totals={totals} statuses={statuses} />
              </Link>
            );
          })}
        </nav>
        <FilterMenu
          label={t("filters.quality", { chosen: chosenQualities.join(", ") })}
          options={qualities}
        />
        {(batches.length > 0 || query.batch) && (
          <FilterMenu
            label={t("filters.batch", { chosen: query.batch ?? t("filters.any") })}
            options={imports}
          />
        )}
      </div>
    </div>
  );
}
