import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { entrance } from "@/app/_auth/return-path";
import { titled } from "@/app/_i18n/titled";
import { currentSite } from "@/app/_site/settings";
import { Link } from "@/app/_ui/link";
import { offersFeature } from "@/lib/site/features";
import { Entrance } from "../entrance";
import { type EntranceProps, visitorsWayBack } from "../parameters";
import { SignUpForm } from "./sign-up-form";

export const generateMetadata = titled("account.signUp.title");

export default async function SignUpPage({ searchParams }: EntranceProps): Promise<ReactNode> {
  const site = await currentSite();
  if (!offersFeature(site, await currentActor(), "sign_up")) notFound();
  // Only somebody who is signed in can try it while it is in development.
  const onTrial = site.features.sign_up === "in_development";
  const next = onTrial ? "/" : await visitorsWayBack(searchParams);
  const t = await getTranslations("account.signUp");
  const comments = String(site.features.comments === "on");
  const footer = (
    <>
      {t("haveAccount")}{" "}
      <Link href={entrance("/login", next)} className="link">
        {t("signIn")}
      </Link>
    </>
  );
  return (
    <Entrance title={t("title")} description={t("description", { comments })} footer={footer}>
      <SignUpForm next={next} />
    </Entrance>
  );
}
