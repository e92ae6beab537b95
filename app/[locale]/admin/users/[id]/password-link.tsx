"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useState } from "react";
import { Copyable } from "@/app/_ui/copyable";
import { ActionButton } from "@/app/_ui/form/action-button";
import { FormActions } from "@/app/_ui/form/form";
import { issuePasswordLinkAction } from "../actions";

export function PasswordLink({
  id,
  hours,
  open,
}: {
  id: number;
  hours: number;
  /** The user has a link that still works. */
  open: boolean;
}): ReactNode {
  const t = useTranslations("account.link");
  const [link, setLink] = useState<string>();
  return (
    <div className="flex flex-col gap-4">
      <p className="text-sm/6 text-muted">{t("description", { hours })}</p>
      <div aria-live="polite" className="empty:absolute">
        {link && open && <Copyable label={t("passOn")} text={link} />}
      </div>
      <FormActions>
        <ActionButton action={issuePasswordLinkAction} input={{ id }} onSuccess={setLink}>
          {t(open ? "replace" : "issue")}
        </ActionButton>
      </FormActions>
    </div>
  );
}
