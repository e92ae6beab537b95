import { FIRST_LOCALE, localize, type Texts } from "@/lib/base/i18n/texts";
import { suggestIdentifier } from "@/lib/model/text/identifier";

export function isSlug(text: string): boolean {
  return /^[a-z0-9]+(-[a-z0-9]+)*$/.test(text);
}

/** `Terms of use` gives `terms-of-use`, or `terms-of-use-2` if that is taken. */
export function suggestSlug(title: Texts, taken: string[]): string {
  const identifiers = taken.map((slug) => slug.replaceAll("-", "_"));
  return suggestIdentifier(localize(title, FIRST_LOCALE), identifiers, "page").replaceAll("_", "-");
}
