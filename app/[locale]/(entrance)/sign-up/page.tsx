import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { entrance } from "@/app/_auth/return-path";
import { titled } from "@/app/_i18n/titled";
import { Link } from "@/app/_ui/link";
import { signUpIsOpen } from "@/lib/accounts/sign-up";
import { Entrance } from "../entrance";
import { type EntranceProps, visitorsWayBack } from "../parameters";
import { SignUpForm } from "./sign-up-form";

export const generateMetadata = titled("account.signUp.title");

export default async function SignUpPage({ searchParams }: EntranceProps): Promise<ReactNode> {
  if (!(await signUpIsOpen(await currentActor()))) notFound();
  const next = await visitorsWayBack(searchParams);
  const t = await getTranslations("account.signUp");
  const footer = (
    <>
      {t("haveAccount")}{" "}
      <Link href={entrance("/login", next)} className="link">
        {t("signIn")}
      </Link>
    </>
  );
  return (
    <Entrance title={t("title")} description={t("description")} footer={footer}>
      <SignUpForm next={next} />
    </Entrance>
  );
}
