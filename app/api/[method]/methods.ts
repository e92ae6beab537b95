import { z } from "zod";
import { taggedResponse } from "@/app/api/_http/headers";
import type { Actor } from "@/lib/access/actor";
import { type ClassicCsv, openDump, openRecords } from "@/lib/classic/csv";
import { classicRecord, classicView } from "@/lib/classic/objects";
import { listViews } from "@/lib/dictionary/views";
import { FIRST_LOCALE, LOCALES } from "@/lib/i18n/texts";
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
  /** The suffixes that it takes. */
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
  return taggedResponse(request, xmlDocument(root), XML_TYPE);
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

function csvMethod(open: ClassicCsv, suffix: string): Method {
  const schema = ofDataset.extend({ escape: z.enum(["formulas", "none"]).optional() });
  return {
    // A script that sets DATACAMP_FORMAT=xml once still gets its CSV.
    formats: ["csv", "xml"],
    async answer({ request, actor, params }) {
      const { dataset_id, ...options } = parseParameters(schema, params);
      const view = await classicView(actor, dataset_id);
      const headers = {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": `attachment; filename="${view.dataset.identifier}${suffix}.csv"`,
      };
      return new Response(await open(view, options, request.signal), { headers });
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
          : taggedResponse(request, VERSION, "text/plain; charset=utf-8"),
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
    dataset_records: csvMethod(openRecords, ""),
    dataset_dump: csvMethod(openDump, "-dump"),
  }),
);
