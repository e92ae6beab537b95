import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "./link";

/** An active filter. Following it leads to the same page without that filter. */
export function Chip({
  removeHref,
  children,
}: {
  removeHref: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("frame.ui");
  return (
    <Link
      href={removeHref}
      scroll={false}
      className="inline-flex min-h-8 max-w-full items-center gap-1.5 rounded-2xl border border-accent/25 bg-accent-soft py-1 pr-2 pl-3 text-sm hover:border-accent"
    >
      <span className="sr-only">{t("remove")} </span>
      <span className="min-w-0">{children}</span>
      <X className="size-4 shrink-0 text-accent" />
    </Link>
  );
}
