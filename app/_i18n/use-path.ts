import { usePathname } from "next/navigation";
import { withoutLanguage } from "./paths";

/**
 * The page's path without its language: `/datasets`. next-intl's own hook would bring its links and
 * `next/link` into every page's scripts.
 */
export function usePath(): string {
  return withoutLanguage(usePathname());
}
