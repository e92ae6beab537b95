"use client";

import { Check } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type MouseEvent, type ReactNode, useEffect, useState } from "react";
import { Link } from "@/app/_ui/link";
import type { DisplayFacet, DisplayFacetValue } from "./display-facets";

const OPEN_VALUES = 5;

/**
 * Scrolls to the results after a facet is clicked. On a phone the facets are below the table, so
 * the change would otherwise be out of sight.
 */
function showResults({ currentTarget: link }: MouseEvent): void {
  const results = document.getElementById("results");
  const end = results?.lastElementChild?.getBoundingClientRect().bottom ?? 0;
  if (!results || results.getBoundingClientRect().top >= 0) return;
  if (link.getBoundingClientRect().top < end) return;
  results.scrollIntoView();
  results.focus({ preventScroll: true });
}

function Values({ values, most }: { values: DisplayFacetValue[]; most: number }): ReactNode {
  const format = useFormatter();
  return (
    <ul>
      {values.map(({ label, count, href, chosen }) => (
        <li key={href}>
          <Link
            href={href}
            scroll={false}
            onClick={showResults}
            rel="nofollow"
            title={label}
            aria-current={chosen || undefined}
            className="group relative isolate mb-0.5 flex items-center gap-1.5 px-2 py-1 aria-[current]:font-semibold"
          >
            <span
              style={{ width: `${(100 * count) / most}%` }}
              className="absolute inset-y-0 left-0 -z-10 rounded-sm bg-accent-soft"
            />
            {chosen && <Check className="size-3.5 shrink-0 text-accent" />}
            <span className="line-clamp-2 flex-1 wrap-anywhere group-hover:text-accent group-hover:underline">
              {label}
            </span>{" "}
            <span className="text-muted tabular-nums">{format.number(count)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export function FacetList({ facets }: { facets: DisplayFacet[] }): ReactNode {
  const t = useTranslations("search.facets");
  return facets.map(({ identifier, title, values, capped }) => {
    if (values?.length === 0) return null;
    const most = values?.[0]?.count ?? 1;
    const open = values && values.length <= OPEN_VALUES + 1 ? values.length : OPEN_VALUES;
    return (
      <section key={identifier} aria-label={title} className="min-w-0">
        <h3 className="mb-1.5 font-semibold">{title}</h3>
        {values ? (
          <Values values={values.slice(0, open)} most={most} />
        ) : (
          <p className="text-muted">{t("slow")}</p>
        )}
        {values && values.length > open && (
          <details open={values.slice(open).some(({ chosen }) => chosen)}>
            <summary className="px-2 py-1 text-accent hover:underline">
              {t("more", { count: values.length - open })}
            </summary>
            <Values values={values.slice(open)} most={most} />
            {capped && <p className="text-muted">{t("capped")}</p>}
          </details>
        )}
      </section>
    );
  });
}

/**
 * Fetches and shows the facets. Pass `address` as its `key` too, so that it never shows stale
 * counts.
 */
export function FetchedFacets({ address }: { address: string }): ReactNode {
  const t = useTranslations("search.facets");
  const [facets, setFacets] = useState<DisplayFacet[] | "failed">();
  useEffect(() => {
    const leaving = new AbortController();
    fetch(address, { signal: leaving.signal })
      .then((response) => (response.ok ? response.json() : "failed"))
      .then(setFacets, () => leaving.signal.aborted || setFacets("failed"));
    return () => leaving.abort();
  }, [address]);
  if (Array.isArray(facets)) return <FacetList facets={facets} />;
  return (
    <p role="status" className="text-muted noscript:hidden">
      {t(facets ?? "counting")}
    </p>
  );
}
