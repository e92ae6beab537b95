import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { cache } from "react";
import { currentActor } from "@/app/_auth/actor";
import { idParam } from "@/app/_auth/guard";
import type { PageParameters } from "@/app/_site/page-parameters";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { PageHeader } from "@/app/_ui/page-header";
import { publicProfile } from "@/lib/accounts/read-users";
import { UserComments } from "./user-comments";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<PageParameters>;
}

const profileOf = cache(async (id: string) => {
  const { name, about } = (await publicProfile(idParam(id))) ?? notFound();
  const t = await getTranslations("account.public");
  return { name: name || t("nameless", { id }), about };
});

// Profiles are not indexed by search engines, so that spammers gain nothing by signing up.
export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await profileOf((await params).id)).name, robots: { index: false } };
}

export default async function PublicProfilePage({
  params,
  searchParams,
}: Props): Promise<ReactNode> {
  const { id } = await params;
  const { name, about } = await profileOf(id);
  const t = await getTranslations("account.public");
  const isOwn = (await currentActor()).userId === Number(id);
  return (
    <div className="mx-auto max-w-3xl">
      <p className="eyebrow mb-2">
        {t("eyebrow")} #{Number(id)}
      </p>
      <PageHeader
        title={name}
        actions={isOwn && <LinkButton href="/account">{t("edit")}</LinkButton>}
      />
      <Card>
        <p className={about ? "whitespace-pre-line" : "text-muted"}>{about || t("noAbout")}</p>
      </Card>
      <UserComments id={Number(id)} page={Number((await searchParams).page)} />
    </div>
  );
}
