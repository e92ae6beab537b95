import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/app/_ui/notice";

export function Warnings({ texts }: { texts: string[] }): ReactNode {
  const t = useTranslations("import.wizard");
  if (texts.length === 0) return null;
  return (
    <Notice title={t("warnings")}>
      <ul className="list-disc pl-5 wrap-anywhere">
        {texts.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </Notice>
  );
}
