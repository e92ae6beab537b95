import { UserRound } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_auth/actor";
import { classes } from "@/app/_ui/classes";
import { Link } from "@/app/_ui/link";
import { adminSections } from "../admin/_menu/sections";
import { SignInLink, SignOutButton } from "./sign-in-out";

const ITEM = "py-1.5 text-muted hover:text-ink hover:underline";

export async function AccountBar(): Promise<ReactNode> {
  const [t, user] = await Promise.all([getTranslations("account"), currentUser()]);
  const mayAdminister = user && adminSections(user.actor).length > 0;
  return (
    <nav aria-label={t("bar.label")} className="flex min-w-0 items-center gap-x-3 sm:gap-x-4">
      {user ? (
        <>
          {mayAdminister && (
            <Link href="/admin" className={ITEM}>
              {t("admin.title")}
            </Link>
          )}
          <Link
            href="/account"
            className={`${ITEM} flex min-h-8 min-w-6 items-center justify-center gap-1.5`}
          >
            <UserRound className="size-3.5 shrink-0" />
            <span
              className={classes(
                "max-w-48 truncate font-medium text-ink",
                mayAdminister && "max-sm:sr-only",
              )}
            >
              {user.name || user.login}
            </span>
          </Link>
          <SignOutButton className={`${ITEM} whitespace-nowrap`}>{t("bar.signOut")}</SignOutButton>
        </>
      ) : (
        <SignInLink className={ITEM}>{t("bar.signIn")}</SignInLink>
      )}
    </nav>
  );
}
