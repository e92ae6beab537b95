import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { authPath } from "@/app/_auth/return-path";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { currentSite } from "@/app/_site/settings";
import { Link } from "@/app/_ui/link";
import { VISITOR } from "@/lib/model/access/actor";
import { offersFeature } from "@/lib/site/features";
import { AuthPage } from "../auth-page";
import { type AuthPageProps, returnPathOrRedirect } from "../parameters";
import { LoginForm } from "./login-form";

export const generateMetadata = titleMetadata("account.login.title");

export default async function LoginPage({ searchParams }: AuthPageProps): Promise<ReactNode> {
  const next = await returnPathOrRedirect(searchParams);
  const t = await getTranslations("account.login");
  return (
    <AuthPage
      title={t("title")}
      description={/\/favourite(\?|$)/.test(next) ? t("forFavourite") : undefined}
      footer={
        offersFeature(await currentSite(), VISITOR, "sign_up") && (
          <>
            {t("noAccount")}{" "}
            <Link href={authPath("/sign-up", next)} className="link">
              {t("signUp")}
            </Link>
          </>
        )
      }
    >
      <LoginForm next={next} />
    </AuthPage>
  );
}
