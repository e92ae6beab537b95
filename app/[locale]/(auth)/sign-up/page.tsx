import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { authPath } from "@/app/_auth/return-path";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { currentSite } from "@/app/_site/settings";
import { Link } from "@/app/_ui/link";
import { offersFeature } from "@/lib/site/features";
import { AuthPage } from "../auth-page";
import { type AuthPageProps, returnPathOrRedirect } from "../parameters";
import { SignUpForm } from "./sign-up-form";

export const generateMetadata = titleMetadata("account.signUp.title");

export default async function SignUpPage({ searchParams }: AuthPageProps): Promise<ReactNode> {
  const site = await currentSite();
  if (!offersFeature(site, await currentActor(), "sign_up")) notFound();
  // While sign-up is in development, only signed-in users can try it, so they are not redirected
  // away.
  const inDevelopment = site.features.sign_up === "in_development";
  const next = inDevelopment ? "/" : await returnPathOrRedirect(searchParams);
  const t = await getTranslations("account.signUp");
  const comments = String(site.features.comments === "on");
  const footer = (
    <>
      {t("haveAccount")}{" "}
      <Link href={authPath("/login", next)} className="link">
        {t("signIn")}
      </Link>
    </>
  );
  return (
    <AuthPage title={t("title")} description={t("description", { comments })} footer={footer}>
      <SignUpForm next={next} />
    </AuthPage>
  );
}
