import type { Locale } from "@/lib/i18n/texts";
import { formatValue } from "@/lib/values/format";

export function fileSize(bytes: number, locale: Locale): string {
  return formatValue(
    String(bytes),
    { type: "integer", format: "bytes", formatArgument: "" },
    locale,
  );
}
