import { Download } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { exportPath } from "@/app/_site/paths";
import { classes } from "@/app/_ui/classes";
import { Menu } from "@/app/_ui/menu";
import { EXTENSIONS } from "@/lib/export/formats";
import { ALL_RECORDS, toSearchParams } from "@/lib/query/record-query";
import type { DatasetActionProps } from "./dataset-actions";

type Scope = "whole" | "search";

function Formats({ view, query, scope }: DatasetActionProps & { scope: Scope }): ReactNode {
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
        {choices.map(({ kind, href }) => (
          <li key={kind}>
            <a href={href} rel="nofollow" className="justify-between">
              <span className="font-medium whitespace-nowrap">{t(`formats.${kind}.name`)}</span>{" "}
              <span className="pl-4 text-xs text-muted">{t(`formats.${kind}.hint`)}</span>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function DownloadMenu({ view, query }: DatasetActionProps): ReactNode {
  const t = useTranslations("downloads");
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
        <Formats view={view} query={{ ...ALL_RECORDS, sort: query.sort }} scope="whole" />
      </div>
    </Menu>
  );
}
