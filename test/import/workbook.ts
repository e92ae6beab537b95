import { buffer } from "node:stream/consumers";
import yazl from "yazl";

export function zipOf(parts: Record<string, string>): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [path, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), path);
  zip.end();
  return buffer(zip.outputStream);
}

/** A shared string, a number, a number with a format, a cell's own XML, or no cell. */
export type Cell =
  string | number | [number | string, format: string | number] | { xml: string } | null;

interface Sheet {
  rows: Cell[][];
  attributes?: string;
  /** XML after the rows. */
  tail?: string;
}

const escaped = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const link = (id: string, type: string, target: string) =>
  `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;

/** `properties` are attributes of `workbookPr`, and `tail` is XML after the list of sheets. */
export function workbook(
  sheets: Record<string, Sheet>,
  properties = "",
  tail = "",
): Promise<Buffer> {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];
  const cellXml = (cell: Cell, place: string) => {
    if (cell === null) return "";
    if (typeof cell === "string")
      return `<c r="${place}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === "number") return `<c r="${place}"><v>${cell}</v></c>`;
    if ("xml" in cell) return cell.xml;
    return `<c r="${place}" s="${formats.push(cell[1]) - 1}"><v>${cell[0]}</v></c>`;
  };
  const rowXml = (cells: Cell[], at: number) => {
    const xml = cells.map((cell, column) =>
      cellXml(cell, String.fromCharCode(65 + column) + (at + 1)),
    );
    return cells.length > 0 ? `<row r="${at + 1}">${xml.join("")}</row>` : "";
  };
  const list = Object.entries(sheets);
  const parts = list.map(([, sheet], at) => [
    `xl/sheet${at}.xml`,
    `<worksheet><sheetData>${sheet.rows.map(rowXml).join("")}</sheetData>${sheet.tail ?? ""}</worksheet>`,
  ]);
  const names = list.map(
    ([name, { attributes = "" }], at) => `<sheet name="${name}" r:id="s${at}" ${attributes}/>`,
  );
  const links = list.map((_, at) => link(`s${at}`, "worksheet", `sheet${at}.xml`));
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${200 + at}" formatCode="${escaped(String(code))}"/>`,
  );
  const styles = formats.map(
    (code, at) => `<xf numFmtId="${typeof code === "number" ? code : 200 + at}"/>`,
  );
  return zipOf({
    "_rels/.rels": `<Relationships>${link("book", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${names.join("")}</sheets>${tail}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}${link("a", "styles", "/xl/styles.xml")}${link("b", "sharedStrings", "strings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(parts),
  });
}
