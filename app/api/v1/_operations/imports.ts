import { Readable } from "node:stream";
import { z } from "zod";
import { uploadOf } from "@/app/api/_http/upload";
import { getImport, rejectedRows } from "@/lib/import/batches/get-import";
import { publishImport } from "@/lib/import/batches/publish";
import { STAND_IN_NAMES } from "@/lib/import/file-name";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";
import { UNKNOWN_COLUMNS } from "@/lib/import/mapping/plan";
import { readSettingsSchema } from "@/lib/import/read/settings";
import { mendFromStream } from "@/lib/import/rejected/mend";
import { importUpload } from "@/lib/import/run/start";
import { previewUndo, undoImport } from "@/lib/import/undo/undo";
import { labelsSchema } from "@/lib/import/uploads/draft";
import { type Operation, operation } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { importJson, importShape, problemJson } from "../_shapes/import";
import { noticeShape } from "../_shapes/notice";

const flag = z.enum(["true", "false"]).optional();
const {
  headerLines,
  titleLine,
  identifierLine,
  dateOrder,
  keepRows: _,
  ...plain
} = readSettingsSchema.shape;

const importQuery = z.object({
  file_name: z.string().optional(),
  ...labelsSchema.shape,
  publish: flag,
  skip_invalid: flag,
  unknown_columns: z.enum(UNKNOWN_COLUMNS).optional(),
  key: z.array(z.string()).optional(),
  no_key: flag,
  missing: z.enum(MISSING_RECORDS).optional(),
  max_withdrawn: z.coerce.number().min(0).max(1).optional(),
  ...plain,
  header_lines: headerLines,
  title_line: titleLine,
  identifier_line: identifierLine,
  date_order: dateOrder,
  keep_rows: flag,
});

const SHARED = { tag: "imports", right: "import_from_file", reply: importShape } as const;

const create = operation(
  {
    ...SHARED,
    id: "createImport",
    method: "POST",
    path: "/datasets/{dataset}/imports",
    query: importQuery,
    body: "file",
    status: 202,
  },
  async ({ actor, path, query, request, respond }) => {
    const name = query.file_name ?? STAND_IN_NAMES.upload;
    const { title, source, encoding, delimiter, decimal, sheet } = query;
    const id = await importUpload(actor, path.dataset, uploadOf(request, name), {
      title,
      source,
      publish: query.publish === "true",
      skipInvalid: query.skip_invalid === "true",
      unknownColumns: query.unknown_columns,
      key: query.no_key === "true" ? [] : query.key,
      missing: query.missing,
      maxWithdrawn: query.max_withdrawn,
      settings: {
        ...{ encoding, delimiter, decimal, sheet },
        headerLines: query.header_lines,
        titleLine: query.title_line,
        identifierLine: query.identifier_line,
        dateOrder: query.date_order,
        keepRows: query.keep_rows && query.keep_rows === "true",
      },
    });
    const headers = { Location: `${API_ROOT}/imports/${id}` };
    return respond(importJson(await getImport(actor, id)), { headers });
  },
);

const read = operation(
  { ...SHARED, id: "getImport", method: "GET", path: "/imports/{id}" },
  async ({ actor, path }) => importJson(await getImport(actor, path.id)),
);

const rejected = operation(
  {
    ...SHARED,
    id: "getRejectedRows",
    method: "GET",
    path: "/imports/{id}/rejected.csv",
    reply: ["text/csv"],
    acceptsCookie: true,
  },
  async ({ actor, path }) => {
    const bytes = Readable.from(await rejectedRows(actor, path.id), { objectMode: false });
    return new Response(Readable.toWeb(bytes) as ReadableStream, {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": `attachment; filename="import-${path.id}-rejected.csv"`,
      },
    });
  },
);

export const mendShape = z
  .object({
    stored: z.int(),
    rejected: z.int(),
    ignored: z.int(),
    warnings: z.array(noticeShape),
    import: importShape,
  })
  .meta({ id: "MendedRows" });

const mend = operation(
  {
    ...SHARED,
    id: "mendRejectedRows",
    method: "POST",
    path: "/imports/{id}/rejected",
    body: "file",
    reply: mendShape,
  },
  async ({ actor, path, request }) => {
    const upload = uploadOf(request, STAND_IN_NAMES.upload);
    const { warnings, ...counts } = await mendFromStream(actor, path.id, upload);
    const found = importJson(await getImport(actor, path.id));
    return { ...counts, warnings: warnings.map(problemJson), import: found };
  },
);

const publish = operation(
  { ...SHARED, id: "publishImport", method: "POST", path: "/imports/{id}/publish" },
  async ({ actor, path }) => {
    await publishImport(actor, path.id);
    return importJson(await getImport(actor, path.id));
  },
);

const undoPreviewShape = z
  .object({
    removed: z.int(),
    withdrawn: z.int(),
    restored: z.int(),
    kept: z.int(),
    kept_ids: z.array(z.int()),
    conflicts_closed: z.int(),
    conflicts_reopened: z.int(),
    settlements: z.int(),
  })
  .meta({ id: "UndoPreview" });

const undoPreview = operation(
  {
    ...SHARED,
    id: "previewUndo",
    method: "GET",
    path: "/imports/{id}/undo",
    reply: undoPreviewShape,
  },
  async ({ actor, path }) => {
    const { keptIds, conflictsClosed, conflictsReopened, ...counts } = await previewUndo(
      actor,
      path.id,
    );
    return {
      ...counts,
      kept_ids: keptIds,
      conflicts_closed: conflictsClosed,
      conflicts_reopened: conflictsReopened,
    };
  },
);

const undo = operation(
  { ...SHARED, id: "undoImport", method: "POST", path: "/imports/{id}/undo" },
  async ({ actor, path }) => {
    await undoImport(actor, path.id);
    return importJson(await getImport(actor, path.id));
  },
);

export const IMPORTS: Operation[] = [create, read, rejected, mend, publish, undoPreview, undo];
