import type { Metadata } from "next";
import { useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { PageHeader } from "@/app/_ui/page-header";
import { LIMITS } from "@/lib/base/limits";
import { Examples } from "../examples";

const NOTES = ["accents", "stored", "conditions", "address", "slash", "limits"] as const;

export async function generateMetadata(): Promise<Metadata> {
  return publicPageMetadata({ title: (await getTranslations("search.help"))("title") });
}

export default function SearchHelpPage(): ReactNode {
  const t = useTranslations("search.help");
  const search = useTranslations("search");
  const limits = { characters: LIMITS.queryLength, terms: LIMITS.queryTerms };
  return (
    <>
      <PageHeader
        title={t("title")}
        description={t("introduction")}
        breadcrumbs={[{ href: "/search", label: search("title") }]}
      />
      <div className="mt-10 grid grid-cols-1 gap-12 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <div className="space-y-10">
          <Examples group="words" />
          <Examples group="parts" />
          <Examples group="places" />
        </div>
        <section>
          <h2 className="heading mb-3">{t("notes.title")}</h2>
          <ul className="text-sm/6 text-muted *:border-t *:py-3">
            {NOTES.map((note) => (
              <li key={note}>{t(`notes.${note}`, limits)}</li>
            ))}
          </ul>
        </section>
      </div>
    </>
  );
}
