"use client";

import { useSearchParams } from "next/navigation";
import { useLocale } from "next-intl";
import { type ReactNode, useActionState } from "react";
import { POSTED } from "@/app/_actions/posted";
import type { PostAction } from "@/app/_actions/result";
import { authPath, isAuthPath } from "@/app/_auth/return-path";
import { usePath } from "@/app/_i18n/use-path";
import { Link } from "@/app/_ui/link";
import { signOutAction } from "../(auth)/actions";

interface Props {
  className?: string;
  children: ReactNode;
}

/** Leads to the sign-in page, and from there back to this one. */
export function SignInLink(props: Props): ReactNode {
  const path = usePath();
  const query = useSearchParams();
  const from = isAuthPath(path) ? query.get("next") : `${path}?${query}`;
  return <Link href={authPath("/login", from)} rel="nofollow" {...props} />;
}

/** Uses a plain form and not `Form`, whose code every page would then have to load. */
export function SignOutButton(props: Props): ReactNode {
  const [result, post] = useActionState(signOutAction as unknown as PostAction, null);
  return (
    <form action={post}>
      <input type="hidden" name={POSTED.locale} value={useLocale()} />
      <button type="submit" {...props} />
      {result?.ok === false && (
        <p role="alert" className="text-sm font-medium text-danger">
          {result.message}
        </p>
      )}
    </form>
  );
}
