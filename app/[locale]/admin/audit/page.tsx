import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { type PageParameters, searchParamsOf } from "@/app/_site/page-parameters";
import { Button, LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { Field } from "@/app/_ui/inputs/field";
import { Input, Select } from "@/app/_ui/inputs/input";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { PageHeader } from "@/app/_ui/page-header";
import {
  AUDIT_RIGHTS,
  auditSubjectsOf,
  ENTRIES_PER_PAGE,
  readAuditLog,
} from "@/lib/audit-log/read";
import { offersFeature } from "@/lib/site/features";
import { withQuery } from "@/lib/site/paths";
import { readSite } from "@/lib/site/settings";
import { Entry } from "./entry";
import { AUDIT_PATH } from "./paths";

export const generateMetadata = titleMetadata("admin.audit.title");

export default async function AuditPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor(...AUDIT_RIGHTS);
  const [t, locale] = await Promise.all([getTranslations("admin.audit"), getLocale()]);
  const asked = searchParamsOf(await searchParams);
  const subjects = auditSubjectsOf(actor);
  const subject = subjects.find((each) => each === asked.get("subject"));
  const search = asked.get("q") ?? "";
  const author = asked.get("author") ?? "";
  const wanted = Math.trunc(Number(asked.get("page"))) || 1;
  const { entries, total, page } = await readAuditLog(actor, {
    subject,
    author,
    search,
    page: wanted,
  });
  const filter = {
    ...(subject && { subject }),
    ...(author && { author }),
    ...(search && { q: search }),
  };
  const linksComments = offersFeature(await readSite(), actor, "comments");
  const filtered = Object.keys(filter).length > 0;
  const href = (to: number) =>
    withQuery(AUDIT_PATH, new URLSearchParams({ ...filter, page: `${to}` }));
  return (
    <>
      <PageHeader title={t("title")} description={t("description")} />
      <form
        key={href(1)}
        action={`/${locale}${AUDIT_PATH}`}
        autoComplete="off"
        className="mb-4 flex flex-wrap items-end gap-3"
      >
        <Field label={t("subject")} className="w-full sm:w-56">
          {(control) => (
            <Select {...control} name="subject" defaultValue={subject}>
              <option value="">{t("everything")}</option>
              {subjects.map((each) => (
                <option key={each} value={each}>
                  {t(`subjects.${each}`)}
                </option>
              ))}
            </Select>
          )}
        </Field>
        <Field label={t("author")} className="w-full sm:w-64">
          {(control) => <Input {...control} type="search" name="author" defaultValue={author} />}
        </Field>
        <Field label={t("search")} className="w-full sm:w-52">
          {(control) => <Input {...control} type="search" name="q" defaultValue={search} />}
        </Field>
        <Button type="submit">{t("filter")}</Button>
        <p className="ml-auto py-2.5 text-sm text-muted">{t("count", { total })}</p>
      </form>
      {total === 0 ? (
        <EmptyState
          title={t(filtered ? "noneFound" : "none")}
          action={filtered && <LinkButton href={AUDIT_PATH}>{t("showAll")}</LinkButton>}
        />
      ) : (
        <ol aria-label={t("title")} className="mb-4 divide-y rounded-lg border bg-surface">
          {entries.map((entry) => (
            <Entry key={entry.id} entry={entry} linksComments={linksComments} />
          ))}
        </ol>
      )}
      <Pagination page={page} pages={Math.ceil(total / ENTRIES_PER_PAGE)} href={href} />
    </>
  );
}
