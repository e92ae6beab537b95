import { Download } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { buttonClasses } from "@/app/_ui/button";
import { Table, Td, Th } from "@/app/_ui/table";
import { describeProblem } from "@/lib/base/errors/describe";
import type { ImportDetails } from "@/lib/import/batches/get-import";

export function DownloadRejected({ id, count }: { id: number; count: number }): ReactNode {
  const t = useTranslations("import.bad");
  return (
    <a href={`/api/v1/imports/${id}/rejected.csv`} className={buttonClasses()}>
      <Download />
      {t("download", { count })}
    </a>
  );
}

export function BadValues({
  importDetails,
}: {
  importDetails: Pick<ImportDetails, "id" | "badValues" | "rejected" | "hasRejectedRows">;
}): ReactNode {
  const [t, locale] = [useTranslations("import.bad"), useLocale()];
  const { id, badValues, rejected, hasRejectedRows } = importDetails;
  if (badValues.length === 0) return null;
  const listed = new Set(badValues.map(({ line }) => line)).size;
  return (
    <section>
      <div className="mb-3 flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <div>
          <h2 className="heading">{t("title")}</h2>
          {listed < rejected && <p className="text-sm text-muted">{t("first", { listed })}</p>}
        </div>
        {hasRejectedRows && <DownloadRejected id={id} count={rejected} />}
      </div>
      <Table label={t("title")} className="max-h-96">
        <thead>
          <tr>
            <Th numeric className="w-0">
              {t("line")}
            </Th>
            <Th>{t("column")}</Th>
            <Th>{t("value")}</Th>
            <Th>{t("reason")}</Th>
          </tr>
        </thead>
        <tbody>
          {badValues.map(({ line, column, field, value, problem }) => (
            <tr key={`${line} ${column}`}>
              <Td numeric>{line}</Td>
              <Td>
                {column}{" "}
                <span className="ml-1 font-mono text-muted wrap-anywhere max-sm:hidden">
                  {field}
                </span>
              </Td>
              <Td className="font-medium text-danger">{value}</Td>
              <Td className="min-w-24 sm:min-w-56">{describeProblem(problem, locale)}</Td>
            </tr>
          ))}
        </tbody>
      </Table>
    </section>
  );
}
