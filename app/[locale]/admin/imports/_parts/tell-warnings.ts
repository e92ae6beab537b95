import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { isValueDoubt } from "@/lib/import/run/doubts";

/** As `Warnings` takes them. */
export function tellWarnings(
  warnings: Problem[],
  locale: Locale,
): { texts: string[]; doubts: string[] } {
  const tell = (some: Problem[]) => some.map((each) => describeProblem(each, locale));
  return {
    texts: tell(warnings.filter((each) => !isValueDoubt(each))),
    doubts: tell(warnings.filter(isValueDoubt)),
  };
}
