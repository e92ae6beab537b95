import { posix } from "node:path";
import type { InputFile } from "../../input-file";
import { filledCount, type Grid } from "../grid";
import { unreadable, warning } from "../settings";
import { Archive } from "./archive";
import { readFormats } from "./number-formats";
import { type Book, SheetParser, sheetRows } from "./sheet";

/** Other things that come as a zip file, each by a part that only it has. */
const OTHER_FORMATS = {
  "content.xml": "OpenDocument (.ods)",
  "xl/workbook.bin": "Excel (.xlsb)",
  "word/document.xml": "Word (.docx)",
  "ppt/presentation.xml": "PowerPoint (.pptx)",
  "index/document.iwa": "Numbers",
};

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** The parts that a part refers to. `type` is the last word of the relationship's address. */
async function linksOf(archive: Archive, part: string) {
  const folder = posix.dirname(part);
  const path = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const links: { id: string; type: string; path: string }[] = [];
  if (!archive.has(path)) return links;
  await archive.read(path, {
    open(_, { Id: id = "", Type = "", Target = "" }) {
      const target = posix.resolve("/", folder, Target).slice(1);
      if (archive.has(target)) links.push({ id, type: posix.basename(Type), path: target });
    },
  });
  return links;
}

async function readBook(archive: Archive): Promise<{ book: Book; sheets: Sheet[] }> {
  const [, other] = Object.entries(OTHER_FORMATS).find(([part]) => archive.has(part)) ?? [];
  const main = (await linksOf(archive, "")).find(({ type }) => type === "officeDocument");
  if (other || !main) throw unreadable("file_format_unsupported", { format: other ?? "ZIP" });
  const links = await linksOf(archive, main.path);
  const pathOf = (wanted: string) => links.find(({ type }) => type === wanted)?.path;
  const sheets: Sheet[] = [];
  let from1904 = false;
  let zeroResults: Book["zeroResults"] = "real";
  await archive.read(main.path, {
    open(element, { name = "", state = "visible", date1904, ...rest }) {
      if (element === "workbookPr") from1904 ||= date1904 === "1" || date1904 === "true";
      if (element === "calcPr" && /^(1|true)$/.test(rest.fullCalcOnLoad ?? "")) {
        zeroResults = "doubtful";
      }
      if (element !== "sheet") return;
      const [, id] = Object.entries(rest).find(([attribute]) => attribute.endsWith(":id")) ?? [];
      const link = links.find((each) => each.id === id);
      if (!link) throw unreadable("workbook_damaged");
      if (link.type === "worksheet")
        sheets.push({ name, path: link.path, hidden: state !== "visible" });
    },
  });
  const formats = await readFormats(archive, pathOf("styles"));
  return {
    book: { archive, formats, from1904, zeroResults, stringsPath: pathOf("sharedStrings") },
    sheets,
  };
}

/** 0 for an empty sheet, 1 for a cover or notes, 2 for a table. Looks only at its first rows. */
async function contentOf(book: Book, { path }: Sheet): Promise<number> {
  const counts: number[] = [];
  const parser = new SheetParser(book);
  for await (const _ of book.archive.parse(path, parser)) {
    counts.push(...parser.rows.splice(0).map(filledCount));
    if (counts.length > 200) break;
  }
  return counts.filter((count) => count > 1).length > 1 ? 2 : Number(counts.some(Boolean));
}

const ROWS_SEARCHED_FOR_RESULTS = 2000;

/** Whether any formula near the top of the sheet has a result other than 0. */
async function hasResults(book: Book, { path }: Sheet): Promise<boolean> {
  const parser = new SheetParser(book);
  let rows = 0;
  for await (const _ of book.archive.parse(path, parser)) {
    rows += parser.rows.splice(0).length;
    if (parser.hasResults || rows > ROWS_SEARCHED_FOR_RESULTS) break;
  }
  return parser.hasResults;
}

export async function openWorkbook(file: InputFile, wanted?: string): Promise<Grid> {
  const { book, sheets } = await readBook(await Archive.open(file));
  const names = sheets.map(({ name }) => name);
  const setting = "sheet";
  const warnings = [];
  let sheet: Sheet | undefined;
  if (wanted === undefined) {
    const filled: Sheet[] = [];
    for (const each of sheets.toSorted((a, b) => Number(a.hidden) - Number(b.hidden))) {
      if (each.hidden && filled.length > 0) break;
      const content = await contentOf(book, each);
      if (content > 0) filled.push(each);
      if (content > 1) sheet ??= each;
      if (sheet && filled.length > 1) break;
    }
    sheet ??= filled[0];
    if (!sheet) throw unreadable("file_empty");
    const params = { sheet: sheet.name, sheets: names.join(", "), setting } as const;
    if (filled.length > 1 || sheet.hidden) warnings.push(warning("sheet_doubt", params));
  } else {
    const named = names.findIndex(
      (name) => name.trim().toLowerCase() === wanted.trim().toLowerCase(),
    );
    sheet = sheets[named < 0 ? Number(wanted) - 1 : named];
    if (!sheet)
      throw unreadable("sheet_not_found", { sheet: wanted, sheets: names.join(", "), setting });
  }
  const { name, path } = sheet;
  if (book.zeroResults === "doubtful" && !(await hasResults(book, sheet))) {
    book.zeroResults = "unsaved";
  }
  return {
    format: "xlsx",
    settings: { sheet: name },
    sheets: names,
    warnings,
    rows: (pass) => sheetRows(book, path, pass),
  };
}
