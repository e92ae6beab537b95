"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Table, Td, Th } from "@/app/_ui/table";
import { localize } from "@/lib/base/i18n/texts";
import type {
  Affected,
  Effects,
  FieldEffects,
  NamedField,
} from "@/lib/dictionary/type-change/effects";

function Part({
  heading: Heading,
  title,
  children,
}: {
  heading: "h3" | "h4";
  title: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      <Heading className="font-semibold wrap-anywhere">{title}</Heading>
      {children}
    </div>
  );
}

/** A sentence with the number of affected records, and a table of the first few. */
function Examples({
  summary,
  affected: { count, examples },
  isLoss = false,
}: {
  summary: string;
  affected: Affected;
  isLoss?: boolean;
}): ReactNode {
  const t = useTranslations("dictionary.form.effects");
  const describe = useTranslations("errors");
  if (count === 0) return null;
  const empty = <i className="text-muted">{t("empty")}</i>;
  return (
    <div>
      <p className={isLoss ? "mb-1 font-medium text-danger" : "mb-1"}>{summary}</p>
      <Table label={summary}>
        <thead>
          <tr>
            <Th className="w-20">{t("record")}</Th>
            <Th className="w-2/5">{t("before")}</Th>
            <Th>{t("after")}</Th>
          </tr>
        </thead>
        <tbody>
          {examples.map(({ record, before, after, problem }) => (
            <tr key={record}>
              <Td className="text-muted">{record}</Td>
              <Td className="wrap-anywhere">{before ?? empty}</Td>
              <Td className="wrap-anywhere">
                {problem ? describe(problem.code, problem.params) : (after ?? empty)}
              </Td>
            </tr>
          ))}
        </tbody>
      </Table>
    </div>
  );
}

function FieldEffectsList({
  effects,
  isStored,
}: {
  effects: FieldEffects;
  isStored: boolean;
}): ReactNode {
  const t = useTranslations("dictionary.form.effects");
  const formatName = useTranslations("dictionary.form.formats");
  const typeName = useTranslations("dataset.types");
  const { type, format, rewritten, altered, emptied, restored } = effects;
  const summary = (key: "rewritten" | "altered" | "moved" | "emptied" | "unfit", of: Affected) => ({
    summary: t(key, { count: of.count }),
    affected: of,
  });
  return (
    <>
      {type.from !== type.to && (
        <p>{t("type", { from: typeName(type.from), to: typeName(type.to) })}</p>
      )}
      {format && (
        <p>
          {restored
            ? t("formatRestored", { format: formatName(format.to) })
            : t("formatDropped", { format: formatName(format.from) })}
        </p>
      )}
      {rewritten.count + altered.count + emptied.count === 0 && <p>{t("same")}</p>}
      <Examples
        {...summary(isStored ? "unfit" : "emptied", emptied)}
        isLoss={isStored || !restored}
      />
      <Examples {...summary(isStored ? "moved" : "altered", altered)} isLoss={!restored} />
      <Examples {...summary("rewritten", rewritten)} />
    </>
  );
}

function Notes({ effects }: { effects: Effects }): ReactNode {
  const t = useTranslations("dictionary.form.effects");
  const { conflicts, history, column, complete } = effects;
  const converted = conflicts.count - conflicts.unfit;
  return (
    <ul className="list-disc pl-5">
      {converted > 0 && <li>{t("conflicts", { count: converted })}</li>}
      {conflicts.unfit > 0 && <li>{t("unfitConflicts", { count: conflicts.unfit })}</li>}
      {history > 0 && <li>{t("history", { count: history })}</li>}
      {column && <li>{t("column", { column })}</li>}
      <li>{t("readers")}</li>
      {!complete && <li>{t("incomplete")}</li>}
    </ul>
  );
}

/**
 * Lists everything that changing a field's type, or undoing that, would do. Needs `FormMessages`.
 */
export function EffectsList({
  effects,
  isStored,
  heading = "h4",
}: {
  effects: Effects;
  heading?: "h3" | "h4";
  isStored: boolean;
}): ReactNode {
  const t = useTranslations("dictionary.form.effects");
  const locale = useLocale();
  const { reading, own, derived, references, key } = effects;
  const name = ({ dataset, field }: NamedField) => `${dataset}.${field}`;
  return (
    <div className="flex flex-col gap-5 text-sm/6">
      <Part heading={heading} title={t("own")}>
        {reading.decimal && <p>{t(reading.decimal === "," ? "readComma" : "readPoint")}</p>}
        {reading.order && <p>{t("readOrder", { order: reading.order })}</p>}
        <FieldEffectsList effects={own} isStored={isStored} />
      </Part>
      {derived.map((each) => (
        <Part
          heading={heading}
          key={each.field}
          title={t("derived", { title: localize(each.title, locale) })}
        >
          <FieldEffectsList effects={each} isStored={false} />
        </Part>
      ))}
      {references.map(({ from, to, lost, changed }) => (
        <Part
          heading={heading}
          key={name(from)}
          title={t("reference", { from: name(from), to: name(to) })}
        >
          {lost.count + changed.count === 0 && <p>{t("linksStay")}</p>}
          <Examples summary={t("linksLost", { count: lost.count })} affected={lost} isLoss />
          <Examples summary={t("linksChanged", { count: changed.count })} affected={changed} />
        </Part>
      ))}
      {key && (
        <Part heading={heading} title={t("key", { fields: key.fields.join(", ") })}>
          {key.colliding.count + key.emptied === 0 && <p>{t("keysStay")}</p>}
          <Examples
            summary={t("keysCollide", { count: key.colliding.count })}
            affected={key.colliding}
            isLoss
          />
          {key.emptied > 0 && (
            <p className="font-medium text-danger">{t("keysEmptied", { count: key.emptied })}</p>
          )}
        </Part>
      )}
      <Part heading={heading} title={t("besides")}>
        <Notes effects={effects} />
      </Part>
    </div>
  );
}
