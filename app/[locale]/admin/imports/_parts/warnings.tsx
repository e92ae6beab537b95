import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/app/_ui/notice";

function List({ texts }: { texts: string[] }): ReactNode {
  return (
    <ul className="list-disc pl-5 wrap-anywhere">
      {texts.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}

/** `doubts` are about values that may be stored wrongly, and stand out from the other warnings. */
export function Warnings({
  texts,
  doubts = [],
}: {
  texts: string[];
  doubts?: string[];
}): ReactNode {
  const t = useTranslations("import.wizard");
  return (
    <>
      {doubts.length > 0 && (
        <Notice tone="warning" title={t("doubts")}>
          <List texts={doubts} />
        </Notice>
      )}
      {texts.length > 0 && (
        <Notice title={t("warnings")}>
          <List texts={texts} />
        </Notice>
      )}
    </>
  );
}
