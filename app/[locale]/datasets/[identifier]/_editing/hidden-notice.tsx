import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/app/_ui/notice";
import { PostButton } from "@/app/[locale]/_community/lazy";
import { type Actor, canSomewhere } from "@/lib/model/access/actor";
import { publishDatasetAction } from "./actions";

/**
 * Warns that the dataset is still hidden although its records are published, which is easy to miss.
 */
export function HiddenNotice({ actor, id }: { actor: Actor; id: number }): ReactNode {
  const t = useTranslations("import.result");
  return (
    <Notice tone="warning">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        {t("datasetHidden")}
        {canSomewhere(actor, "edit_dataset_description") && (
          <PostButton
            action={publishDatasetAction}
            input={{ id }}
            size="small"
            className="sm:-my-1"
          >
            {t("publishDataset")}
          </PostButton>
        )}
      </div>
    </Notice>
  );
}
