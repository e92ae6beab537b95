import { z } from "zod";
import { downloadResponse } from "@/app/api/_http/download";
import { LOCALES } from "@/lib/base/i18n/texts";
import { getView } from "@/lib/dictionary/reading/views";
import { ESCAPES } from "@/lib/export/csv";
import { exportColumns, fileName } from "@/lib/export/export";
import { EXPORT_FORMATS, EXTENSIONS } from "@/lib/export/formats";
import { dataPackage, dataPackageShape } from "@/lib/metadata/data-package";
import { badParameter } from "@/lib/query/parameters";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery, selectionParameters } from "@/lib/query/record-query";
import { readSite } from "@/lib/site/settings";
import { textsOfSite } from "@/lib/site/texts";
import { type Operation, operation } from "../_core/operation";

export const exportRecords: Operation = operation(
  {
    id: "exportRecords",
    tag: "downloads",
    method: "GET",
    path: "/datasets/{dataset}/export.{format}",
    choices: { format: EXTENSIONS },
    query: selectionParameters.extend({
      escape: z.enum(ESCAPES).optional(),
      excel: z.enum(["true", "false"]).optional(),
      locale: z.enum(LOCALES).optional(),
    }),
    conditions: true,
    reply: EXTENSIONS.map((extension) => EXPORT_FORMATS[extension].mediaType),
    acceptsCookie: true,
  },
  async ({ request, actor, path, params, query }) => {
    const excel = query.excel === "true";
    if (excel && path.format !== "csv") throw badParameter("excel", { code: "only_for_csv" });
    const selection = parseRecordQuery(params);
    const plan = planQuery(await getView(actor, path.dataset), selection);
    const { writer, mediaType } = EXPORT_FORMATS[path.format];
    return downloadResponse(request, plan, {
      writer: writer(exportColumns(plan.view), { ...query, excel }),
      mediaType,
      name: fileName(plan, selection.q, path.format),
    });
  },
);

export const getDataPackage: Operation = operation(
  {
    id: "getDataPackage",
    tag: "downloads",
    method: "GET",
    path: "/datasets/{dataset}/datapackage.json",
    query: z.object({ locale: z.enum(LOCALES).optional() }),
    reply: dataPackageShape,
  },
  async ({ actor, path, query }) => {
    const site = await readSite();
    const locale = query.locale ?? site.defaultLocale;
    const { publisher } = textsOfSite(site, locale);
    return dataPackage(await getView(actor, path.dataset), locale, publisher);
  },
);
