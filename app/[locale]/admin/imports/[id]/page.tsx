import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { idParam, orErrorPage, pageActor } from "@/app/_auth/guard";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { getImport } from "@/lib/import/batches/get-import";
import { shownFileName } from "@/lib/import/file-name";
import { comparisonOf } from "@/lib/import/keyed/draft-comparison";
import { IMPORTS_PATH } from "../_parts/paths";
import { ImportBadge, stageOf } from "../_parts/status-badge";
import { Steps } from "../_parts/steps";
import { ComparisonStep } from "./_compare/comparison-step";
import { Draft } from "./_mapping/draft";
import { Run } from "./_run/run";
import { Stage } from "./stage";

interface Props {
  params: Promise<{ id: string }>;
}

const pageImport = cache(async (id: string) => {
  const actor = await pageActor("import_from_file");
  const importDetails = await orErrorPage(getImport(actor, idParam(id)));
  return {
    actor,
    importDetails,
    name: importDetails.title || shownFileName(importDetails.fileName, await getLocale()),
  };
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { name } = await pageImport((await params).id);
  const t = await getTranslations("import");
  return { title: `${name} – ${t("title")}` };
}

export default async function ImportPage({ params }: Props): Promise<ReactNode> {
  const { actor, importDetails, name } = await pageImport((await params).id);
  const t = await getTranslations("import");
  const { status, own } = importDetails;
  const stage = stageOf(importDetails);
  const underWay = own && (stage === "running" || stage === "failed");
  const compared = status === "draft" ? await comparisonOf(actor, importDetails.id) : undefined;
  const comparing = compared || status === "comparing";
  return (
    <FormMessages
      only={[
        "import.wizard",
        "import.key",
        "import.undo",
        "import.reading",
        "import.earlier",
        "import.file",
        "import.mend",
        "dataset.types",
        "records.job",
      ]}
    >
      <PageHeader
        title={<span className="wrap-anywhere">{name}</span>}
        breadcrumbs={[{ href: IMPORTS_PATH, label: t("title") }]}
      >
        {status !== "draft" && (
          <p className="mt-2 flex items-center gap-2 text-sm text-muted">
            <ImportBadge {...importDetails} />
            {t("number", { id: String(importDetails.id) })}
          </p>
        )}
      </PageHeader>
      {(status === "draft" || comparing) && <Steps current={comparing ? "compare" : "mapping"} />}
      {underWay && <Steps current="run" />}
      <Stage name={compared ? "compared" : stage} label={t(`status.${stage}`)}>
        {compared && <ComparisonStep id={importDetails.id} draft={compared} />}
        {!compared && status === "draft" && <Draft actor={actor} importDetails={importDetails} />}
        {status !== "draft" && <Run {...{ actor, importDetails }} />}
      </Stage>
    </FormMessages>
  );
}
