// Heuristics that tell a row of column names from a record when numbers and dates do not settle it.

import { isIdentifier } from "@/lib/model/text/identifier";
import { fold } from "@/lib/model/text/words";
import { kindOfCell } from "../cells";
import { hasValue, type Row } from "../grid";
import { compareWithShape, type Shape } from "./shape";

/** What columns are often called, without accents. */
const USUAL_NAMES = new Set(
  [
    "id key code name names surname title label description text note notes type kind category",
    "status value amount sum price count number date year address street town city district region",
    "country email mail phone url web company supplier organisation organization",
    "kod nazov meno priezvisko popis poznamka typ druh kategoria stav hodnota suma cena pocet cislo",
    "datum rok adresa ulica obec mesto okres kraj krajina telefon firma dodavatel ico dic psc iban",
    "nazev jmeno prijmeni castka ulice zeme nazwa imie nazwisko opis kwota numer adres miasto gmina",
    "vorname bezeichnung beschreibung betrag nummer jahr strasse ort stadt land plz",
    "nev megnevezes leiras osszeg cim telepules varos megye",
  ].flatMap((names) => names.split(" ")),
);

const wordsOf = (cell: string): string[] => fold(cell.slice(0, 100)).split(/[^\p{L}\d@]+/u);
/** A word for a date, or for an end of validity, in the languages of the usual names. */
const DATE_NAME =
  /\b(dated?|datum|dna|dne|deadline|valid (from|to|until)|platn\w+ (od|do)|wazn\w+ (od|do)|gultig (ab|bis))\b/;
const hasDigit = (cell: string): boolean => /\d/.test(cell);

/** Whether a cell is nothing but a usual name. `Obec` is, but `Obec Nitra` may be a value. */
export function isUsualName(cell = ""): boolean {
  return USUAL_NAMES.has(fold(cell.trim()));
}

export function namesDate(title: string): boolean {
  return DATE_NAME.test(wordsOf(title.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).join(" "));
}

/**
 * The pattern of a code, such as `a9` for `SK010`, or "address" for a URL or email address. Other
 * cells have none.
 */
function patternOf(cell = ""): string | undefined {
  if (/^\s*(https?:\/\/|[^\s@]+@[\w-]+\.)/.test(cell)) return "address";
  if (!/\d\d/.test(cell) || kindOfCell(cell) !== "word") return undefined;
  return cell
    .trim()
    .replace(/\p{L}+/gu, "a")
    .replace(/\d+/g, "9");
}

const columnOf = (rows: Row[], at: number): string[] =>
  rows.map(({ cells }) => cells[at]).filter(hasValue);

/** Whether a row has a code or an address with the same pattern as most cells below it. */
export function resembles({ cells }: Row, below: Row[]): boolean {
  if (cells.some(isUsualName)) return false;
  return cells.some((cell, at) => {
    const pattern = patternOf(cell);
    const others = pattern ? columnOf(below, at) : [];
    return others.filter((other) => patternOf(other) === pattern).length * 2 > others.length;
  });
}

/** Whether anything besides being the first row suggests that this row holds column names. */
export function standsOut(row: Row, below: Row[], shape: Shape): boolean {
  if (compareWithShape(row, shape).names > 1) return true;
  return row.cells.some((cell, at) => {
    const kind = kindOfCell(cell);
    const others = columnOf(below, at);
    if (kind === "empty") return false;
    const { kinds } = shape.columns[at] ?? {};
    if (kind !== "word") return kind === "date" && Boolean(kinds?.size) && !kinds?.has(kind);
    if (others.length === 0 || isUsualName(cell)) return true;
    if (kinds?.size) return /\p{L}{2}/u.test(cell) || !hasDigit(cell);
    if (others.includes(cell)) return false;
    const usual = hasDigit(cell) ? [] : wordsOf(cell).filter((word) => USUAL_NAMES.has(word));
    const allBut = (test: (text: string) => boolean) =>
      !test(cell) && others.filter(test).length >= others.length * 0.9;
    return (
      usual.some((word) => !others.some((other) => wordsOf(other).includes(word))) ||
      /^[a-z]$/i.test(cell) ||
      new Set(others).size * 3 <= others.length ||
      allBut(hasDigit) ||
      allBut((text) => patternOf(text) === "address") ||
      allBut((text) => !isIdentifier(text.trim()))
    );
  });
}
