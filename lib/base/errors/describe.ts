import { createTranslator } from "use-intl/core";
import { MESSAGES } from "../i18n/messages";
import type { Locale } from "../i18n/texts";
import type { Problem } from "./refusal";

/** The problem as a sentence. Commands and the API speak English. */
export function describeProblem({ code, params }: Problem, locale: Locale = "en"): string {
  const messages: Record<string, string> = MESSAGES[locale].errors;
  // People know a right by the title that it has on the pages of users and roles.
  const titles: Record<string, string> = MESSAGES[locale].account.rights;
  const right = titles[String(params?.right)];
  return createTranslator({ locale, messages })(code, right ? { ...params, right } : params);
}
