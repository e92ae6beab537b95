import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { currentSite } from "@/app/_site/settings";
import { offersFeature } from "@/lib/site/features";
import { AdminMenu } from "./_menu/admin-menu";
import { adminSections } from "./_menu/sections";

export const metadata: Metadata = { robots: { index: false } };

/** Adds the admin menu. It checks no rights: each page calls `pageActor`. */
export default async function AdminLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const [t, actor, site] = await Promise.all([getTranslations(), currentActor(), currentSite()]);
  const sections = adminSections(actor).filter(
    ({ feature }) => !feature || offersFeature(site, actor, feature),
  );
  if (sections.length === 0) return children;
  const items = sections.map(({ href, label }) => ({ href, label: t(label) }));
  return (
    <div className="grid grid-cols-1 gap-x-10 gap-y-6 lg:grid-cols-[11.5rem_minmax(0,1fr)]">
      <AdminMenu label={t("account.admin.title")} items={items} />
      <div>{children}</div>
    </div>
  );
}
