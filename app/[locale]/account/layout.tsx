import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_auth/actor";
import { currentSite } from "@/app/_site/settings";
import { LinkButton } from "@/app/_ui/button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { offersFeature } from "@/lib/site/features";
import { AccountTabs } from "./account-tabs";
import { ACCOUNT_TABS } from "./tabs";

export const metadata: Metadata = { robots: { index: false } };

export default async function AccountLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const [t, user, site] = await Promise.all([getTranslations(), currentUser(), currentSite()]);
  if (!user) return children;
  const items = ACCOUNT_TABS.filter(
    ({ feature }) => !feature || offersFeature(site, user.actor, feature),
  ).map(({ href, label }) => ({ href, label: t(label) }));
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title={t("account.own.title")}
        description={t("account.own.signedInAs", { login: user.login })}
        actions={
          <LinkButton href={`/users/${user.actor.userId}`}>
            {t("account.own.publicProfile")}
          </LinkButton>
        }
      />
      <AccountTabs label={t("account.own.tabs")} items={items} />
      <FormMessages only={["account"]}>
        <div className="flex flex-col gap-6">{children}</div>
      </FormMessages>
    </div>
  );
}
