import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { listTypeChanges } from "@/lib/dictionary/type-change/undo";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { formatMoment } from "@/lib/model/values/format";
import { adminDatasetPath } from "../../../_parts/paths";

/** Offers to undo the field's latest change of type, or says why that is no longer possible. */
export async function LastTypeChange({
  view,
  field,
}: {
  view: DatasetView;
  field: Field;
}): Promise<ReactNode> {
  const [change] = await listTypeChanges(view, field);
  if (!change) return null;
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const { id, at, from, to, obstacle, editedAt } = change;
  const title = t("dictionary.undo.changed", {
    at: formatMoment(at, locale),
    from: t(`dataset.types.${from}`),
    to: t(`dataset.types.${to}`),
  });
  if (obstacle) {
    const reason = editedAt
      ? t("dictionary.undo.editedAt", { at: formatMoment(editedAt, locale) })
      : t(`errors.${obstacle}`);
    return (
      <Notice title={title} className="mb-5 max-w-3xl">
        {reason}
      </Notice>
    );
  }
  return (
    <Notice title={title} className="mb-5 max-w-3xl">
      <p className="mb-2">{t("dictionary.undo.possible")}</p>
      <LinkButton
        href={adminDatasetPath(view.dataset, `/fields/${field.id}/undo/${id}`)}
        size="small"
      >
        {t("dictionary.undo.open")}
      </LinkButton>
    </Notice>
  );
}
