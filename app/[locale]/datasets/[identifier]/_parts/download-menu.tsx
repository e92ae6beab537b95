import { Download } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { Menu } from "@/app/_ui/menu";
import { countRecords } from "@/lib/dictionary/reading/catalogue";
import { EXTENSIONS } from "@/lib/export/formats";
import { SHEET_RECORDS } from "@/lib/export/xlsx";
import { ALL_RECORDS, toSearchParams } from "@/lib/query/record-query";
import { exportPath } from "@/lib/site/paths";
import type { DatasetActionProps } from "./dataset-actions";

type Scope = "whole" | "search";

function Formats({
  view,
  query,
  scope,
  fitsSheet = true,
}: DatasetActionProps & { scope: Scope; fitsSheet?: boolean }): ReactNode {
  const t = useTranslations("downloads");
  const params = toSearchParams(query);
  const forExcel = new URLSearchParams([...params, ["excel", "true"], ["locale", useLocale()]]);
  const choices = EXTENSIONS.flatMap((extension) => [
    { kind: extension, href: exportPath(view.dataset, extension, params) },
    ...(extension === "csv"
      ? [{ kind: "excel" as const, href: exportPath(view.dataset, extension, forExcel) }]
      : []),
  ]);
  return (
    <div>
      <p id={`download-${scope}`} className="px-3 pt-2 pb-1 text-xs font-semibold text-muted">
        {t(scope)}
      </p>
      <ul aria-labelledby={`download-${scope}`}>
        {choices.map(({ kind, href }) => {
          const isOffered = fitsSheet || kind !== "xlsx";
          const words = (
            <>
              <span className="font-medium whitespace-nowrap">{t(`formats.${kind}.name`)}</span>{" "}
              <span className="max-w-48 pl-4 text-right text-xs text-muted">
                {isOffered ? t(`formats.${kind}.hint`) : t("tooManyRows", { max: SHEET_RECORDS })}
              </span>
            </>
          );
          return (
            <li key={kind}>
              {isOffered ? (
                <a href={href} rel="nofollow" className="justify-between">
                  {words}
                </a>
              ) : (
                <p className="flex items-center justify-between gap-2 px-3 py-2 text-muted">
                  {words}
                </p>
              )}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

export async function DownloadMenu({ view, query }: DatasetActionProps): Promise<ReactNode> {
  const [t, { published }] = await Promise.all([getTranslations("downloads"), countRecords(view)]);
  const isSearch = toSearchParams({ ...query, sort: undefined }).size > 0;
  const label = (
    <>
      <Download />
      {t("menu")}
    </>
  );
  return (
    <Menu label={label}>
      <div className={classes("grid gap-2", isSearch && "lg:grid-cols-2")}>
        {isSearch && <Formats view={view} query={query} scope="search" />}
        <Formats
          view={view}
          query={{ ...ALL_RECORDS, sort: query.sort }}
          scope="whole"
          fitsSheet={published <= SHEET_RECORDS}
        />
      </div>
    </Menu>
  );
}
