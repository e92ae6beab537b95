import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export const NEW_DATASET = "new";

/** The datasets that an actor can import into, and whether they may create one. */
export interface Targets {
  datasets: { id: number; title: string }[];
  mayCreate: boolean;
}

export function DatasetOptions({ datasets, mayCreate }: Targets): ReactNode {
  const t = useTranslations("import.wizard");
  return (
    <>
      {mayCreate && <option value={NEW_DATASET}>{t("newDataset")}</option>}
      {datasets.length > 0 && (
        <optgroup label={t("existingDatasets")}>
          {datasets.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </optgroup>
      )}
    </>
  );
}
