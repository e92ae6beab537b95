import { notFound } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { idParam } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { ActionButton } from "@/app/_ui/form/action-button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { asRefusal } from "@/lib/base/errors/database";
import { describeProblem } from "@/lib/base/errors/describe";
import { localize } from "@/lib/base/i18n/texts";
import { previewUndo } from "@/lib/dictionary/type-change/undo";
import { isDerived } from "@/lib/model/dataset";
import { adminDatasetPath, DICTIONARY_PATH } from "../../../../../_parts/paths";
import { ADMIN_DATASET_TABS } from "../../../../../_parts/tabs";
import { type TabProps, tabView } from "../../../../_parts/dataset-page";
import { EffectsList } from "../../../_form/effects-list";
import { undoTypeChangeAction } from "../../../actions";

export const generateMetadata = titleMetadata("dictionary.undo.title");

type Params = { id: string; fieldId: string; changeId: string };

export default async function UndoTypeChangePage(
  props: { params: Promise<Params> } & Omit<TabProps, "params">,
): Promise<ReactNode> {
  const view = await tabView(props, ADMIN_DATASET_TABS.fields);
  const [t, locale, params] = await Promise.all([
    getTranslations("dictionary"),
    getLocale(),
    props.params,
  ]);
  const field = view.fields.find(({ id }) => id === idParam(params.fieldId)) ?? notFound();
  const [datasetId, id] = [view.dataset.id, idParam(params.changeId)];
  const { effects, obstacle } = await previewUndo(view.actor, {
    dataset: datasetId,
    field: field.id,
    id,
  }).then(
    (effects) => ({ effects, obstacle: effects.obstacle }),
    (error: unknown) => {
      const refusal = asRefusal(error);
      if (!refusal) throw error;
      return { effects: undefined, obstacle: refusal };
    },
  );
  const fieldPath = adminDatasetPath(view.dataset, `/fields/${field.id}`);
  const breadcrumbs = [
    { href: DICTIONARY_PATH, label: t("title") },
    { href: adminDatasetPath(view.dataset), label: localize(view.dataset.title, locale) },
    { href: fieldPath, label: localize(field.title, locale) },
  ];
  return (
    <FormMessages only={["dictionary.form", "dataset.types"]}>
      <PageHeader title={t("undo.title")} description={t("undo.lead")} breadcrumbs={breadcrumbs} />
      <div className="flex max-w-3xl flex-col gap-5">
        {obstacle && <Notice tone="warning">{describeProblem(obstacle, locale)}</Notice>}
        {effects && (
          <Card>
            <h2 className="sr-only">{t("form.retype.title")}</h2>
            <EffectsList effects={effects} isStored={!isDerived(field)} heading="h3" />
          </Card>
        )}
        <div className="flex flex-wrap items-center gap-4">
          {effects && !obstacle && (
            <ActionButton
              action={undoTypeChangeAction}
              input={{ datasetId, field: field.id, id, fingerprint: effects.fingerprint }}
              variant="primary"
            >
              {t("undo.confirm")}
            </ActionButton>
          )}
          <LinkButton href={fieldPath} variant="quiet">
            {t("form.cancel")}
          </LinkButton>
        </div>
      </div>
    </FormMessages>
  );
}
