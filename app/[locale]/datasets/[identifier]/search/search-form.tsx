import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { Button, buttonClasses } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { Field } from "@/app/_ui/inputs/field";
import { Input } from "@/app/_ui/inputs/input";
import { Notice } from "@/app/_ui/notice";
import { localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import { type RecordQuery, toSearchParams } from "@/lib/query/record-query";
import { datasetPath } from "@/lib/site/paths";
import { BLANK_ROW, type Row } from "./choices";
import { ConditionRows } from "./condition-rows";
import { HistoryForm } from "./history-form";

function Errors({ rows }: { rows: Row[] }): ReactNode {
  const t = useTranslations("search.advanced");
  const links = rows.map(
    ({ error }, at) =>
      error && (
        <li key={at}>
          <a href={`#condition-${at}`} className="underline">
            {t("condition", { number: at + 1 })}: {error}
          </a>
        </li>
      ),
  );
  if (!links.some(Boolean)) return null;
  return (
    <Notice tone="danger" title={t("errors")} tabIndex={-1} autoFocus>
      <ul>{links}</ul>
    </Notice>
  );
}

/**
 * The advanced search form. It is a GET form sent to its own page, which redirects a valid search
 * to the table.
 */
export function SearchForm({
  view,
  query,
  q,
  rows,
}: {
  view: DatasetView;
  /** The query that is currently applied, which may differ from what the form holds. */
  query: RecordQuery;
  q: string;
  rows: Row[];
}): ReactNode {
  const t = useTranslations("search.advanced");
  const locale = useLocale();
  const action = `/${locale}${datasetPath(view.dataset)}/search`;
  const fields = view.searchableFields.map(({ identifier, title, type }) => ({
    identifier,
    title: localize(title, locale),
    type,
  }));
  return (
    <Card>
      <HistoryForm key={JSON.stringify([q, rows])} action={action} className="space-y-6">
        <Errors rows={rows} />
        {/* Enter presses a form's first submit button. Without this hidden one, that would
            remove a row. */}
        <button type="submit" name="apply" tabIndex={-1} aria-hidden="true" className="sr-only" />
        <input type="hidden" name="applied" value={String(toSearchParams(query))} />
        <Field label={t("words")}>
          {(control) => <Input {...control} type="search" name="q" defaultValue={q} />}
        </Field>
        <fieldset className="min-w-0">
          <legend className="mb-1.5 text-sm font-medium">{t("conditions")}</legend>
          <ClientMessages only={["search.advanced"]}>
            <ConditionRows fields={fields} initial={rows.length > 0 ? rows : [BLANK_ROW]} />
          </ClientMessages>
        </fieldset>
        <div className="flex flex-wrap gap-2 border-t pt-5">
          <Button type="submit" name="apply" variant="primary">
            {t("apply")}
          </Button>
          <a href={action} className={buttonClasses()}>
            {t("clear")}
          </a>
        </div>
      </HistoryForm>
    </Card>
  );
}
