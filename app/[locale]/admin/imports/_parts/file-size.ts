import type { Locale } from "@/lib/base/i18n/texts";
import { formatValue } from "@/lib/model/values/format";

export function fileSize(bytes: number, locale: Locale): string {
  return formatValue(
    String(bytes),
    { type: "integer", format: "bytes", formatArgument: "" },
    locale,
  );
}
