import { Pencil, Trash2 } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { LinkButton } from "@/app/_ui/button";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { Link } from "@/app/_ui/link";
import { Table, Td, Th } from "@/app/_ui/table";
import { localize } from "@/lib/base/i18n/texts";
import {
  type Link as Reference,
  type ReferenceEnd,
  referrersOf,
  targetsOf,
} from "@/lib/dictionary/reading/references";
import type { DatasetView } from "@/lib/model/access/view";
import { isDerived } from "@/lib/model/dataset";
import { MoveButtons } from "../../_parts/move-buttons";
import { adminDatasetPath } from "../../_parts/paths";
import { moveFieldAction, removeFieldAction } from "../fields/actions";
import { LostReferences } from "./lost-references";

function FieldRow({
  view,
  field,
  target,
  referrers,
}: ReferenceEnd & { target?: ReferenceEnd; referrers: Reference[] }): ReactNode {
  const t = useTranslations("dictionary");
  const typeName = useTranslations("dataset.types");
  const title = localize(field.title, useLocale());
  const href = adminDatasetPath(view.dataset, `/fields/${field.id}`);
  const item = { datasetId: view.dataset.id, field: field.id };
  const buttonProps = { variant: "quiet", size: "small" } as const;
  return (
    <tr>
      <Th scope="row" className="sm:min-w-48">
        <div className="flex flex-wrap items-center gap-x-2">
          <Link href={href} className="link font-medium">
            {title}
          </Link>
          {isDerived(field) && <Badge tone="accent">{t("fields.derived")}</Badge>}
          {field.required && <Badge>{t("form.field.required")}</Badge>}
          {field.hidden && <Badge tone="warning">{t("form.switches.hidden")}</Badge>}
        </div>
        <div className="line-clamp-2 font-mono text-xs text-muted wrap-anywhere">
          {field.identifier}
          {field.expression && ` = ${field.expression}`}
          {target && ` → ${target.view.dataset.identifier}.${target.field.identifier}`}
        </div>
        <div className="text-muted sm:hidden">{typeName(field.type)}</div>
      </Th>
      <Td className="short max-sm:hidden">{typeName(field.type)}</Td>
      <Td className="short max-sm:hidden">
        {t(`form.formats.${field.format}`)}{" "}
        <span className="text-muted">{field.formatArgument}</span>
      </Td>
      <Td className="w-0">
        <div className="flex">
          <MoveButtons
            action={moveFieldAction}
            item={item}
            title={title}
            at={view.fields.indexOf(field)}
            list={view.fields}
          />
          <LinkButton href={href} aria-label={t("fields.edit", { title })} {...buttonProps}>
            <Pencil />
          </LinkButton>
          <ConfirmButton
            action={removeFieldAction}
            input={{ ...item, references: referrers.map(({ referrer }) => referrer.field.id) }}
            label={<Trash2 />}
            aria-label={t("fields.remove", { title })}
            title={t("fields.removeTitle", { title })}
            confirm={t("fields.removeConfirm")}
            {...buttonProps}
          >
            {t(isDerived(field) ? "fields.removeDerived" : "fields.removeStored")}
            <LostReferences links={referrers} />
          </ConfirmButton>
        </div>
      </Td>
    </tr>
  );
}

export async function FieldTable({ view }: { view: DatasetView }): Promise<ReactNode> {
  const t = await getTranslations("dictionary");
  const targets = await targetsOf(view.actor, view.fields);
  const links = (await referrersOf(view)).map(({ target, ...referrer }) => ({
    referrer,
    target: { view, field: target },
  }));
  return (
    <Table label={t("tabs.fields")}>
      <thead>
        <tr>
          <Th>{t("form.field.name")}</Th>
          <Th className="max-sm:hidden">{t("form.field.type")}</Th>
          <Th className="max-sm:hidden">{t("form.field.format")}</Th>
          <Th>
            <span className="sr-only">{t("fields.actions")}</span>
          </Th>
        </tr>
      </thead>
      <tbody>
        {view.fields.map((field) => (
          <FieldRow
            key={field.id}
            view={view}
            field={field}
            target={targets.get(field.id)}
            referrers={links.filter(({ target }) => target.field === field)}
          />
        ))}
      </tbody>
    </Table>
  );
}
