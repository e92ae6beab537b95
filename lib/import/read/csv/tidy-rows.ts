// A fast path for "tidy" CSV rows, those that follow RFC 4180 with any separator. csv-parse checks
// every byte against all its options, which would take a third of a large import. So tidy rows are
// split here, and csv-rows.ts hands the file to csv-parse from the first row that is not.

const [LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];
/** An unfinished row of more bytes than this is left to csv-parse. */
const LONGEST_UNFINISHED_ROW = 2 ** 16;
const BLANK = /\s/;

/** The cells of a row without its line break, "open" if it ends inside quotes, else undefined. */
function splitRow(text: string, delimiter: string): string[] | "open" | undefined {
  const cells: string[] = [];
  const hasReturn = text.includes("\r");
  for (let at = 0; ; at += delimiter.length) {
    while (delimiter !== " " && text.charCodeAt(at) === SPACE) at++;
    const first = text.charCodeAt(at);
    let end: number;
    if (first === QUOTE) {
      end = text.indexOf('"', at + 1);
      while (end >= 0 && text.charCodeAt(end + 1) === QUOTE) end = text.indexOf('"', end + 2);
      if (end < 0) return "open";
      cells.push(text.slice(at + 1, end++).replaceAll('""', '"'));
      if (end < text.length && !text.startsWith(delimiter, end)) return undefined;
    } else {
      end = text.indexOf(delimiter, at);
      if (end < 0) end = text.length;
      const cell = text.slice(at, end);
      if ((first < SPACE || first > 0x7e) && BLANK.test(cell.charAt(0))) return undefined;
      if (hasReturn && cell.includes("\r")) return undefined;
      cells.push(cell);
    }
    if (end === text.length) return cells;
    at = end;
  }
}

/**
 * Passes on the tidy rows at the start of `bytes`. Returns what is left, and whether that may yet
 * become a tidy row.
 */
export function takeTidyRows(
  bytes: Buffer,
  delimiter: string,
  take: (cells: string[], hasBreaks: boolean) => void,
): { rest: Buffer; isTidy: boolean } {
  let [start, lineStart] = [0, 0];
  const left = (isTidy: boolean) => ({ rest: bytes.subarray(start), isTidy });
  for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, lineStart)) {
    const text = bytes.toString("utf8", start, end - Number(bytes[end - 1] === CARRIAGE_RETURN));
    const cells = splitRow(text, delimiter);
    if (!cells || (cells === "open" && end - start > LONGEST_UNFINISHED_ROW)) return left(false);
    if (cells !== "open") {
      take(cells, lineStart > start || text.includes("\r"));
      start = end + 1;
    }
    lineStart = end + 1;
  }
  const hasOtherBreak = bytes.subarray(lineStart, -1).includes(CARRIAGE_RETURN);
  return left(!hasOtherBreak && bytes.length - start <= LONGEST_UNFINISHED_ROW);
}
