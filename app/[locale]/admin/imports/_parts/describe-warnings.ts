import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { isValueDoubt } from "@/lib/import/run/doubts";

/** Translates an import's warnings and splits them into the props of `Warnings`. */
export function describeWarnings(
  warnings: Problem[],
  locale: Locale,
): { texts: string[]; doubts: string[] } {
  const describe = (some: Problem[]) => some.map((each) => describeProblem(each, locale));
  return {
    texts: describe(warnings.filter((each) => !isValueDoubt(each))),
    doubts: describe(warnings.filter(isValueDoubt)),
  };
}
