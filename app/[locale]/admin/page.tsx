import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { currentSite } from "@/app/_site/settings";
import { PageHeader } from "@/app/_ui/page-header";
import { countUsers, USER_RIGHTS } from "@/lib/accounts/read-users";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { can, canEverywhere, canSomewhere } from "@/lib/model/access/actor";
import { FirstSteps } from "./_dashboard/first-steps";
import { RecentImports } from "./_dashboard/recent-imports";
import { RecentChanges, WaitingForReview } from "./_dashboard/record-panels";
import { Reports } from "./_dashboard/reports";
import { Samples } from "./_dashboard/samples";
import { SourcePanels } from "./_dashboard/source-panels";
import { Totals } from "./_dashboard/totals";
import { ADMIN_RIGHTS } from "./_menu/sections";

export const generateMetadata = titleMetadata("account.admin.title");

export default async function Dashboard(): Promise<ReactNode> {
  const actor = await pageActor(...ADMIN_RIGHTS);
  const [t, site, entries, users] = await Promise.all([
    getTranslations(),
    currentSite(),
    listDatasets(actor),
    canSomewhere(actor, ...USER_RIGHTS) ? countUsers(actor) : undefined,
  ]);
  const mayReview = canEverywhere(actor, "view_hidden_records");
  return (
    <>
      <PageHeader title={t("account.admin.title")} />
      <div className="flex flex-col gap-6">
        <FirstSteps actor={actor} site={site} entries={entries} users={users} />
        {canSomewhere(actor, "destroy_dataset") && <Samples entries={entries} />}
        <Totals actor={actor} entries={entries} users={users} />
        {can(actor, "moderate_comments") && <Reports actor={actor} />}
        <SourcePanels actor={actor} entries={entries} />
        {mayReview && <WaitingForReview entries={entries} />}
        <div className="grid grid-cols-[repeat(auto-fit,minmax(min(22rem,100%),1fr))] gap-6">
          {canSomewhere(actor, "import_from_file") && <RecentImports actor={actor} />}
          {mayReview && <RecentChanges actor={actor} entries={entries} />}
        </div>
      </div>
    </>
  );
}
