import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Verdict } from "@/lib/community/schemas";
import { moderateCommentAction } from "../actions";
import { PostButton } from "../lazy";

export function VerdictButton(input: { id: number; verdict: Verdict }): ReactNode {
  const t = useTranslations("community.moderation.verdicts");
  return (
    <PostButton action={moderateCommentAction} input={input} variant="quiet" size="small">
      {t(input.verdict)}
    </PostButton>
  );
}
