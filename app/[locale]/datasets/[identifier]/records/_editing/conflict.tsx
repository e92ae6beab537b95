import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FieldValue } from "@/app/_ui/field-value";
import { Table, Td, Th } from "@/app/_ui/table";
import type { FormField } from "../../_editing/form-field";

/** A field that somebody else changed while this form was open. */
export interface Clash extends Pick<FormField, "identifier" | "title" | "type"> {
  was: string;
  theirs: string;
  /** Undefined when it was left alone here. */
  mine: string | undefined;
}

export function Conflict({ clashes }: { clashes: Clash[] }): ReactNode {
  const t = useTranslations("records.form.conflict");
  const locale = useLocale();
  if (clashes.length === 0) return <p className="text-sm/6">{t("noValues")}</p>;
  const shown = ({ type }: Clash, text: string) => (
    <FieldValue
      field={{ type, format: "default", formatArgument: "" }}
      value={text || null}
      locale={locale}
    />
  );
  return (
    <section className="flex flex-col gap-3">
      <h2 className="heading">{t("title")}</h2>
      <Table label={t("title")}>
        <thead>
          <tr>
            <Th>{t("field")}</Th>
            <Th>{t("was")}</Th>
            <Th>{t("theirs")}</Th>
            <Th>{t("mine")}</Th>
          </tr>
        </thead>
        <tbody className="whitespace-pre-wrap">
          {clashes.map((clash) => (
            <tr key={clash.identifier}>
              <Th scope="row">{clash.title}</Th>
              <Td>{shown(clash, clash.was)}</Td>
              <Td>{shown(clash, clash.theirs)}</Td>
              <Td className={clash.mine === undefined ? "text-muted" : "bg-warning-soft"}>
                {clash.mine === undefined ? t("untouched") : shown(clash, clash.mine)}
              </Td>
            </tr>
          ))}
        </tbody>
      </Table>
      <p className="text-sm/6">{t("next")}</p>
    </section>
  );
}
