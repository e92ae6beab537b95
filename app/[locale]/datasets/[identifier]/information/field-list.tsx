import { useLocale, useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { localize } from "@/lib/base/i18n/texts";
import { type ReferenceEnd, referrersOf, targetsOf } from "@/lib/dictionary/reading/references";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isDerived } from "@/lib/model/dataset";
import { readProfiles } from "@/lib/profiles/read";
import { datasetPath } from "@/lib/site/paths";
import { Completeness, Values } from "./profile";
import { ProfilePoller } from "./profile-poller";

function ReferenceNote({
  view,
  field,
  words,
}: ReferenceEnd & { words: "refersTo" | "referredBy" }): ReactNode {
  const t = useTranslations("references");
  const locale = useLocale();
  return (
    <p className="mt-1 text-muted">
      {t.rich(words, {
        dataset: localize(view.dataset.title, locale),
        field: localize(field.title, locale),
        link: (title) => (
          <Link href={datasetPath(view.dataset)} className="link">
            {title}
          </Link>
        ),
      })}
    </p>
  );
}

function Described({ field, children }: { field: Field; children: ReactNode }): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  return (
    <div className="min-w-0 text-sm">
      <div className="flex flex-wrap items-center gap-x-2">
        <h3 className="min-w-0 font-semibold">{localize(field.title, locale)}</h3>
        {field.hidden && <Badge tone="danger">{t("hiddenField")}</Badge>}
        {isDerived(field) && <Badge>{t("information.derived")}</Badge>}
      </div>
      <p className="mt-0.5 text-muted">
        {t(`types.${field.type}`)} · <code className="text-[0.8125rem]">{field.identifier}</code>
      </p>
      <p className="mt-1 empty:hidden">{localize(field.description, locale)}</p>
      {children}
    </div>
  );
}

/**
 * Lists the fields, each with a profile of its published values. `records` is the number of
 * published records.
 */
export async function FieldList({
  view,
  records,
}: {
  view: DatasetView;
  records: number;
}): Promise<ReactNode> {
  const [t, targets, sources, profiles] = await Promise.all([
    getTranslations(),
    targetsOf(view.actor, view.fields),
    referrersOf(view),
    records > 0 ? readProfiles(view) : undefined,
  ]);
  return (
    <section className="@container">
      <h2 className="heading mb-3">{t("dataset.fields", { count: view.fields.length })}</h2>
      {profiles && profiles.size < view.fields.length && (
        <Notice className="mb-3">
          {t("profile.waiting")}
          <ProfilePoller />
        </Notice>
      )}
      <ul
        aria-label={t("dataset.information.fields")}
        className="divide-y rounded-lg border bg-surface empty:hidden"
      >
        {view.fields.map((field) => {
          const [profile, target] = [profiles?.get(field.id), targets.get(field.id)];
          return (
            <li
              key={field.id}
              className="grid grid-cols-1 gap-x-8 gap-y-3 p-4 @2xl:grid-cols-[minmax(0,1fr)_10rem_minmax(0,1.1fr)]"
            >
              <Described field={field}>
                {target && <ReferenceNote {...target} words="refersTo" />}
                {sources.map(
                  (source) =>
                    source.target === field && (
                      <ReferenceNote key={source.field.id} {...source} words="referredBy" />
                    ),
                )}
              </Described>
              {profile && <Completeness view={view} field={field} profile={profile} />}
              {profile && <Values view={view} field={field} profile={profile} />}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
