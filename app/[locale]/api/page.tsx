import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { buttonClasses } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";
import { API_ROOT } from "@/app/api/v1/_core/router";
import { openApiDocument } from "@/app/api/v1/_openapi/document";
import type { OpenApiDocument } from "@/app/api/v1/_openapi/types";
import { OPERATIONS } from "@/app/api/v1/operations";
import { Basics, Classic, Conditions } from "./guides";
import { type ListedOperation, OperationSection } from "./operation";
import { SchemaBlock } from "./schema";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("api.reference");
  return publicPageMetadata({ title: t("title"), description: t("introduction") });
}

function operationsOf({ paths }: OpenApiDocument, tag: string): ListedOperation[] {
  return Object.entries(paths)
    .flatMap(([path, item]) =>
      Object.entries(item).map(([method, each]) => ({ ...each, method, path: API_ROOT + path })),
    )
    .filter(({ tags }) => tags.includes(tag));
}

function NamedSchemas({ schemas }: OpenApiDocument["components"]): ReactNode {
  return Object.entries(schemas).map(([name, schema]) => (
    <section key={name} id={`schema-${name}`} className="scroll-mt-4">
      <h3 className="mb-2 font-semibold">{name}</h3>
      <SchemaBlock schema={schema} />
    </section>
  ));
}

export default async function ApiReferencePage(): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("api.reference"), getLocale()]);
  const document = openApiDocument(OPERATIONS, locale);
  const chapters = [
    { id: "basics", title: t("basics"), content: <Basics /> },
    { id: "conditions", title: t("conditions"), content: <Conditions /> },
    ...document.tags.map(({ name, description }) => ({
      id: `tag-${name}`,
      title: description,
      content: operationsOf(document, name).map((operation) => (
        <OperationSection key={operation.operationId} operation={operation} />
      )),
    })),
    { id: "schemas", title: t("schemas"), content: <NamedSchemas {...document.components} /> },
    { id: "classic", title: t("classic"), content: <Classic /> },
  ];
  return (
    <>
      <PageHeader
        title={t("title")}
        description={document.info.description}
        actions={
          <a href={`${API_ROOT}/openapi.json?locale=${locale}`} className={buttonClasses()}>
            OpenAPI 3.1
          </a>
        }
      />
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-6 lg:grid-cols-[13rem_minmax(0,54rem)]">
        <nav aria-label={t("contents")} className="text-sm lg:sticky lg:top-6 print:hidden">
          <ul className="flex flex-wrap gap-x-5 lg:block">
            {chapters.map(({ id, title }) => (
              <li key={id}>
                <a href={`#${id}`} className="link-quiet block py-1.5">
                  {title}
                </a>
              </li>
            ))}
          </ul>
        </nav>
        <div className="space-y-10">
          {chapters.map(({ id, title, content }) => (
            <section key={id} id={id} className="scroll-mt-4 space-y-4">
              <h2 className="heading">{title}</h2>
              {content}
            </section>
          ))}
        </div>
      </div>
    </>
  );
}
