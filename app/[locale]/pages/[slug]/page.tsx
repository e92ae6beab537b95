import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { LinkButton } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { languageShown, localize } from "@/lib/base/i18n/texts";
import { can } from "@/lib/model/access/actor";
import { findPage } from "@/lib/site/pages";
import { Markdown } from "../markdown";

interface Props {
  params: Promise<{ slug: string }>;
}

const pageAt = cache(async (slug: string) => (await findPage(slug)) ?? notFound());

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title } = await pageAt((await params).slug);
  return publicPageMetadata({ title: localize(title, await getLocale()) });
}

export default async function InformationPage({ params }: Props): Promise<ReactNode> {
  const { id, title, body } = await pageAt((await params).slug);
  const [t, locale, actor] = await Promise.all([
    getTranslations("admin.pages"),
    getLocale(),
    currentActor(),
  ]);
  const language = languageShown(body, locale);
  return (
    <article className="mx-auto max-w-3xl sm:pt-4">
      <PageHeader
        title={<span lang={languageShown(title, locale)}>{localize(title, locale)}</span>}
        actions={
          can(actor, "edit_site") && (
            <LinkButton href={`/admin/pages/${id}`}>{t("edit")}</LinkButton>
          )
        }
      />
      {language !== locale && <Notice className="mb-6">{t("untranslated")}</Notice>}
      <div lang={language}>
        <Markdown text={localize(body, locale)} locale={language} />
      </div>
    </article>
  );
}
