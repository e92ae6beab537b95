import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import type { SiteTexts } from "@/lib/site/texts";

export function Footer({ site }: { site: SiteTexts }): ReactNode {
  const t = useTranslations("frame");
  const links = [
    { href: "/datasets", label: t("menu.datasets") },
    { href: "/search/help", label: t("footer.searchHelp") },
    { href: "/api", label: t("menu.api") },
    ...site.pages,
  ];
  return (
    <footer className="border-t bg-sunken text-sm text-muted print:hidden">
      <div className="page-width flex flex-wrap items-baseline justify-between gap-x-12 gap-y-4 py-8">
        <div className="min-w-0">
          <p className="font-semibold text-ink">{site.name}</p>
          <p className="mt-1">{t("footer.text")}</p>
        </div>
        <nav aria-label={t("footer.label")}>
          <ul className="flex flex-wrap gap-x-6">
            {links.map(({ href, label }) => (
              <li key={href}>
                <Link href={href} className="block py-1 hover:text-ink hover:underline">
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        </nav>
      </div>
    </footer>
  );
}
