import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "./link";

export interface Crumb {
  href: string;
  label: string;
}

function Breadcrumbs({ crumbs }: { crumbs: Crumb[] }): ReactNode {
  const t = useTranslations("frame.ui");
  return (
    <nav aria-label={t("breadcrumbs")} className="mb-2 text-sm/6 text-muted">
      <ol className="flex flex-wrap items-center gap-x-1.5">
        {crumbs.map(({ href, label }, at) => (
          <li key={href} className="flex min-w-0 items-center gap-1.5">
            {at > 0 && <ChevronRight className="size-3.5 shrink-0" />}
            <Link href={href} className="truncate hover:text-ink hover:underline">
              {label}
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

/** The page's one `h1`, with the breadcrumbs above it and the page's actions beside it. */
export function PageHeader({
  title,
  description,
  breadcrumbs = [],
  actions,
  children,
}: {
  title: ReactNode;
  description?: ReactNode;
  /** The pages above this one. */
  breadcrumbs?: Crumb[];
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <header className="mb-6">
      {breadcrumbs.length > 0 && <Breadcrumbs crumbs={breadcrumbs} />}
      <div className="flex flex-wrap items-start justify-between gap-x-8 gap-y-4">
        <div className="min-w-0 flex-1 basis-80">
          <h1 className="text-2xl font-semibold tracking-tight text-pretty sm:text-3xl">{title}</h1>
          {description && <div className="mt-2 max-w-3xl text-muted">{description}</div>}
          {children}
        </div>
        {actions && (
          <div className="flex flex-wrap items-center gap-2 empty:hidden print:hidden">
            {actions}
          </div>
        )}
      </div>
    </header>
  );
}
