import { STYLES } from "./xlsx-cells";

const OFFICE = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${OFFICE}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
export const SHEET_PART = "xl/worksheets/sheet1.xml";

export function openPart(root: string): string {
  return `${DECLARATION}<${root} xmlns="${OFFICE}/spreadsheetml/2006/main" xmlns:r="${RELATIONSHIPS}">`;
}

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${OFFICE}/package/2006/relationships">${items.join("")}</Relationships>`;
}

/** Everything in a workbook but its one sheet, by name in the archive. */
export const FIXED_PARTS: Record<string, string> = {
  "[Content_Types].xml": `${DECLARATION}<Types xmlns="${OFFICE}/package/2006/content-types">\
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>\
<Default Extension="xml" ContentType="application/xml"/>\
<Override PartName="/xl/workbook.xml" ContentType="${SPREADSHEET_TYPE}.sheet.main+xml"/>\
<Override PartName="/xl/styles.xml" ContentType="${SPREADSHEET_TYPE}.styles+xml"/>\
<Override PartName="/${SHEET_PART}" ContentType="${SPREADSHEET_TYPE}.worksheet+xml"/></Types>`,
  "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": relationships({
    worksheet: "worksheets/sheet1.xml",
    styles: "styles.xml",
  }),
  "xl/workbook.xml": `${openPart("workbook")}<bookViews><workbookView/></bookViews>\
<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  "xl/styles.xml": `${openPart("styleSheet")}${STYLES}</styleSheet>`,
};
