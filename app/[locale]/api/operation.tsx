import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/app/_ui/badge";
import { Fact, Facts } from "@/app/_ui/values/facts";
import type { Content, OperationObject, ParameterObject } from "@/app/api/v1/_openapi/types";
import { Code, Prose } from "./prose";
import { SchemaBlock, TypeOf } from "./schema";

const TONES: Record<string, Tone> = { get: "accent", post: "success", patch: "warning" };

export interface ListedOperation extends OperationObject {
  method: string;
  path: string;
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="mt-5">
      <h4 className="eyebrow mb-2">{title}</h4>
      {children}
    </div>
  );
}

function Parameter({ name, description, schema }: ParameterObject): ReactNode {
  const t = useTranslations("api.reference");
  const isSpread = schema.type === "object";
  return (
    <Fact label={<code className="text-ink">{isSpread ? t("conditionName") : name}</code>}>
      <Prose text={description} />
      {(schema.enum || (schema.type !== "string" && !isSpread)) && (
        <code className="block text-[0.8125rem]/6 text-muted">
          <TypeOf schema={schema} />
        </code>
      )}
    </Fact>
  );
}

function Contents({ content }: { content: Content }): ReactNode {
  return Object.entries(content).map(([type, { schema }]) =>
    schema ? (
      <SchemaBlock key={type} schema={schema} />
    ) : (
      <p key={type} className="text-sm/7">
        <Code>{type}</Code>
      </p>
    ),
  );
}

export function OperationSection({ operation }: { operation: ListedOperation }): ReactNode {
  const t = useTranslations("api.reference");
  const { method, path, parameters, requestBody, "x-right": right } = operation;
  // JavaScript lists numeric keys first and in ascending order, so the first response is the
  // success.
  const [status, success] = Object.entries(operation.responses)[0] ?? [];
  return (
    <section
      id={operation.operationId}
      className="scroll-mt-4 rounded-lg border bg-surface p-4 sm:p-6"
    >
      <h3 className="font-semibold">{operation.summary}</h3>
      <p className="mt-2 flex items-baseline gap-2">
        <Badge tone={TONES[method] ?? "danger"}>{method.toUpperCase()}</Badge>
        <code className="min-w-0 text-sm">{path}</code>
      </p>
      <p className="mt-3 text-[0.9375rem]/6">
        <Prose text={operation.description} />{" "}
        {operation.security && <Prose text={right ? t("needsRight", { right }) : t("needsKey")} />}
      </p>
      {parameters.length > 0 && (
        <Part title={t("parameters")}>
          <Facts>
            {parameters.map((parameter) => (
              <Parameter key={parameter.name} {...parameter} />
            ))}
          </Facts>
        </Part>
      )}
      {requestBody && (
        <Part title={t("body")}>
          <Contents content={requestBody.content} />
        </Part>
      )}
      <Part title={t("reply", { status: String(status) })}>
        {success?.content ? (
          <Contents content={success.content} />
        ) : (
          <p className="text-sm text-muted">{t("noContent")}</p>
        )}
      </Part>
    </section>
  );
}
