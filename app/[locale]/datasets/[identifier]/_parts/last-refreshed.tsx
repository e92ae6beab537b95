import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import type { DatasetView } from "@/lib/model/access/view";
import { formatDay } from "@/lib/model/values/format";
import { lastRefreshed } from "@/lib/sources/state";

/** When a dataset was last confirmed to be up to date with its scheduled source. */
export async function LastRefreshed({ view }: { view: DatasetView }): Promise<ReactNode> {
  const at = await lastRefreshed(view);
  if (!at) return null;
  const [t, locale] = await Promise.all([getTranslations("sources"), getLocale()]);
  return <time dateTime={at.toISOString()}>{t("refreshed", { day: formatDay(at, locale) })}</time>;
}
