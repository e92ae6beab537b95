import type { ReactNode } from "react";
import { renderValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { Match } from "@/lib/records/read/references";
import { recordPath, tablePath } from "@/lib/site/paths";

/**
 * Renders a value as a link to the record that it refers to, or to the list if there are several.
 */
export function referenceLink(
  match: Match,
  valueProps: Parameters<typeof renderValue>[0],
): ReactNode {
  const { dataset } = match.view;
  const { locale } = valueProps;
  const path =
    match.count > 1 ? tablePath(dataset, match.query) : recordPath(dataset, match.firstId);
  // A URL or an e-mail address is shown as plain text here, because links cannot be nested.
  const isAddress = valueProps.field.format === "url" || valueProps.field.format === "email";
  const field = isAddress ? { ...valueProps.field, format: "text" as const } : valueProps.field;
  return (
    <a
      href={`/${locale}${path}`}
      data-page=""
      title={localize(dataset.title, locale)}
      className="link"
    >
      {renderValue({ ...valueProps, field })}
    </a>
  );
}
