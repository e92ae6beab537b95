import type { MetadataRoute } from "next";
import { connection } from "next/server";
import { siteLink } from "@/lib/base/environment";
import { LOCALES } from "@/lib/base/i18n/texts";

const NOT_FOR_CRAWLERS = ["/account", "/admin", "/search"];

/**
 * Crawlers are kept off every URL with a query, because searches, filters, orders and pages combine
 * without end.
 */
export default async function robots(): Promise<MetadataRoute.Robots> {
  await connection();
  const pages = LOCALES.flatMap((locale) => NOT_FOR_CRAWLERS.map((path) => `/${locale}${path}`));
  return {
    rules: { userAgent: "*", disallow: ["/*?", ...pages] },
    sitemap: siteLink("/sitemap.xml"),
  };
}
