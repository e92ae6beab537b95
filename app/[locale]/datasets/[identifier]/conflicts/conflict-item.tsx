import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, StatusBadge } from "@/app/_ui/badge";
import { ActionButton } from "@/app/_ui/form/action-button";
import { Link } from "@/app/_ui/link";
import { FieldValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { Conflict } from "@/lib/import/keyed/conflicts/conflicts";
import type { DatasetView } from "@/lib/model/access/view";
import type { Status } from "@/lib/model/record";
import { typedText } from "@/lib/model/values/format-typed";
import type { Value } from "@/lib/model/values/types";
import { shortened } from "@/lib/query/excerpt";
import { recordPath } from "@/lib/site/paths";
import { BatchLink } from "../_editing/batch-link";
import { settleConflictsAction } from "./actions";

const SHOWN_LENGTH = 2000;
const KEY_LENGTH = 60;

/** Values are shown without their format, whose rounding could hide how they differ. */
export function ConflictItem({
  view,
  conflict: { id, record, field, ours, theirs, reason, batch },
  keyFields,
}: {
  view: DatasetView;
  conflict: Conflict;
  keyFields: string[];
}): ReactNode {
  const [t, locale] = [useTranslations("import.conflicts"), useLocale()];
  const title = field ? localize(field.title, locale) : t("status");
  const number = t("record", { id: String(record.id) });
  const key = keyFields.flatMap((name) => record.values[name] ?? []).join(" · ");

  function shown(value: Value): ReactNode {
    if (!field) return <StatusBadge status={value as Status} />;
    const plain = { type: field.type, format: "default", formatArgument: "" } as const;
    const text = shortened(typedText(value, field.type, locale), SHOWN_LENGTH);
    return <FieldValue field={plain} value={text || null} locale={locale} />;
  }

  const side = (choice: "keep" | "take", label: ReactNode, value: Value) => (
    <div className="flex min-w-0 flex-col gap-1 rounded-md bg-sunken px-3 py-2.5">
      <p className="text-sm text-muted wrap-anywhere">{label}</p>
      <div className="flex flex-1 flex-wrap items-end justify-between gap-x-4 gap-y-2">
        <p className="min-w-0 self-start py-1 font-medium whitespace-pre-wrap wrap-anywhere">
          {shown(value)}
        </p>
        <ActionButton
          size="small"
          action={settleConflictsAction}
          input={{ dataset: view.dataset.id, ids: [id], choice }}
          aria-label={`${t(choice)}: ${title}, ${number}`}
        >
          {t(choice)}
        </ActionButton>
      </div>
    </div>
  );
  return (
    <li className="py-4">
      <div className="mb-2 flex flex-wrap items-center gap-x-3 gap-y-1">
        <h3 className="font-semibold">{title}</h3>
        <Link href={recordPath(view.dataset, record.id)} className="link min-w-0 text-sm/6">
          {key ? `${number} · ${shortened(key, KEY_LENGTH)}` : number}
        </Link>
        <Badge tone="warning">{t(`reasons.${reason}`)}</Badge>
      </div>
      <div className="grid gap-2 sm:grid-cols-2">
        {side("keep", t("ours"), ours)}
        {side(
          "take",
          <>
            {t(field ? "theirs" : theirs === "suspended" ? "absent" : "present")}
            {" · "}
            <BatchLink view={view} {...batch} />
          </>,
          theirs,
        )}
      </div>
    </li>
  );
}
