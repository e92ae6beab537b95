import type { ReactNode } from "react";
import { renderValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { Match } from "@/lib/records/read/references";
import { recordPath, tablePath } from "@/lib/site/paths";

/** A value that leads to the one record it refers to, or to the list of several. */
export function referenceLink(match: Match, shown: Parameters<typeof renderValue>[0]): ReactNode {
  const { dataset } = match.view;
  const { locale } = shown;
  const path =
    match.count > 1 ? tablePath(dataset, match.query) : recordPath(dataset, match.firstId);
  // An address would be a link inside this one.
  const isAddress = shown.field.format === "url" || shown.field.format === "email";
  const field = isAddress ? { ...shown.field, format: "text" as const } : shown.field;
  return (
    <a
      href={`/${locale}${path}`}
      data-page=""
      title={localize(dataset.title, locale)}
      className="link"
    >
      {renderValue({ ...shown, field })}
    </a>
  );
}
