// The methods of the classic API, `/api/METHOD`, which answer in XML, CSV or plain text.

import { z } from "zod";
import { downloadResponse } from "@/app/api/_http/download";
import { etagResponse } from "@/app/api/_http/headers";
import { FIRST_LOCALE, LOCALES } from "@/lib/base/i18n/texts";
import { classicRecord, classicView } from "@/lib/classic/objects";
import { type ClassicTable, dumpTable, recordsTable } from "@/lib/classic/tables";
import { listViews } from "@/lib/dictionary/reading/views";
import { csvWriter, ESCAPES } from "@/lib/export/csv";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { parseParameters } from "@/lib/query/parameters";
import { datasetElement, recordElement } from "./elements";
import { array, type Element, leaf, parent, XML_TYPE, xmlDocument } from "./xml";

const VERSION = "100";

interface Call {
  request: Request;
  actor: Actor;
  params: URLSearchParams;
  format?: string;
}

interface Method {
  /** The formats that can be asked for, by a suffix such as `.xml` or by the parameter `format`. */
  formats: string[];
  answer(call: Call): Promise<Response>;
}

const id = z
  .string()
  .regex(/^\d+$/)
  .transform((digits) => digits.replace(/^0+\B/, ""));
const ofDataset = z.object({ dataset_id: id });
const inLanguage = z.object({ locale: z.enum(LOCALES).default(FIRST_LOCALE) });

function xmlResponse(request: Request, root: Element): Response {
  return etagResponse(request, xmlDocument(root), XML_TYPE);
}

function xmlMethod<Arguments extends z.ZodObject>(
  schema: Arguments,
  build: (actor: Actor, given: z.output<Arguments>) => Promise<Element>,
): Method {
  return {
    formats: ["xml"],
    answer: async ({ request, actor, params }) =>
      xmlResponse(request, await build(actor, parseParameters(schema, params))),
  };
}

function csvMethod(tableOf: (view: DatasetView) => ClassicTable, suffix: string): Method {
  const schema = ofDataset.extend({ escape: z.enum(ESCAPES).optional() });
  return {
    // `xml` is accepted too, so that a script that sets DATACAMP_FORMAT=xml for all its calls still
    // gets this CSV.
    formats: ["csv", "xml"],
    async answer({ request, actor, params }) {
      const { dataset_id, ...options } = parseParameters(schema, params);
      const view = await classicView(actor, dataset_id);
      const { plan, columns } = tableOf(view);
      return downloadResponse(request, plan, {
        writer: csvWriter(columns, options),
        mediaType: "text/csv",
        name: `${view.dataset.identifier}${suffix}.csv`,
      });
    },
  };
}

export const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries<Method>({
    version: {
      formats: ["txt", "xml"],
      answer: async ({ request, format }) =>
        format === "xml"
          ? xmlResponse(request, parent("hash", [leaf("version", VERSION)]))
          : etagResponse(request, VERSION, "text/plain; charset=utf-8"),
    },
    datasets: xmlMethod(inLanguage, async (actor, { locale }) => {
      const views = await listViews(actor);
      const described = views.map(({ dataset }) => datasetElement(dataset, locale));
      return array("dataset_descriptions", described);
    }),
    dataset_description: xmlMethod(ofDataset.extend(inLanguage.shape), async (actor, given) => {
      const { dataset, fields } = await classicView(actor, given.dataset_id);
      return datasetElement(dataset, given.locale, fields);
    }),
    record: xmlMethod(ofDataset.extend({ record_id: id }), async (actor, given) => {
      const view = await classicView(actor, given.dataset_id);
      return recordElement(view, await classicRecord(view, given.record_id));
    }),
    dataset_records: csvMethod(recordsTable, ""),
    dataset_dump: csvMethod(dumpTable, "-dump"),
  }),
);
