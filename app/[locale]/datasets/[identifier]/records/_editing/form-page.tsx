import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { controlText } from "@/lib/model/values/format-typed";
import { isRecordLocked } from "@/lib/records/read/get";
import { editableFields } from "@/lib/records/write/input";
import { isLockedFor } from "@/lib/records/write/one-record";
import { datasetPath, recordPath } from "@/lib/site/paths";
import { formField } from "../../_editing/form-field";
import { catalogueCrumbs } from "../../_parts/breadcrumbs";
import { RecordForm } from "./record-form";

/** The page on which a record is created or edited. */
export async function FormPage({
  view,
  record,
}: {
  view: DatasetView;
  record?: DataRecord;
}): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("records.form"), getLocale()]);
  const { dataset } = view;
  const table = { href: datasetPath(dataset), label: localize(dataset.title, locale) };
  const fields = editableFields(view).map((field) => ({
    ...formField(field, locale),
    group: localize(field.group, locale),
    text: controlText(record?.values[field.identifier], field, locale),
  }));
  const backTo = record ? recordPath(dataset, record.id) : table.href;
  const locked = record !== undefined && (await isRecordLocked(view, record));
  const isLockedOut = isLockedFor(view, { locked });
  const isLive = record?.status === "published" && dataset.published && !isLockedOut;
  return (
    <>
      <PageHeader
        title={record ? t("editTitle", { id: record.id }) : t("create")}
        description={record ? isLive && t("live") : t("startsNew")}
        breadcrumbs={[...(await catalogueCrumbs(view)), table]}
      />
      {locked && (
        <Notice tone="warning" title={t("locked")} className="mb-5 max-w-3xl">
          {t(isLockedOut ? "lockedForYou" : "lockedForOthers")}
        </Notice>
      )}
      {isLockedOut ? (
        <LinkButton href={backTo}>{t("backToRecord")}</LinkButton>
      ) : fields.length === 0 ? (
        <EmptyState title={t("noFields")}>{t("noFieldsText")}</EmptyState>
      ) : (
        <FormMessages only={["records.form", "records.value"]}>
          <RecordForm
            dataset={dataset.id}
            record={record && { id: record.id }}
            fields={fields}
            backTo={backTo}
          />
        </FormMessages>
      )}
    </>
  );
}
