import { type Chance, digits } from "./chance";
import { NAME_STEMS, SECTORS, type Sector, TOWNS, type Town } from "./vocabulary";

/** A made-up company. The same firms appear in all sample datasets. */
export interface Firm {
  number: string;
  brand: string;
  legalForm: string;
  name: string;
  sector: Sector;
  town: Town;
}

const LEGAL_FORMS = ["s.r.o.", "s.r.o.", "a.s.", "družstvo", "k.s."];

/** Its check digit is wrong on purpose, so that no real company has it. */
function companyNumber(serial: number): string {
  const start = digits(serial, 7);
  const sum = [...start].reduce((total, digit, index) => total + Number(digit) * (8 - index), 0);
  return `${start}${(((11 - (sum % 11)) % 10) + 5) % 10}`;
}

export function inventFirms(chance: Chance, count: number): Firm[] {
  const firms = new Map<string, Firm>();
  let serial = 31_000;
  while (firms.size < count) {
    const sector = chance.favour(SECTORS);
    const brand = `${chance.pick(NAME_STEMS)} ${chance.pick(sector.trades)}`;
    if (firms.has(brand)) continue;
    serial += chance.between(1, firms.size < 60 ? 900 : 30_000);
    const legalForm = chance.favour(LEGAL_FORMS);
    const [name, town] = [`${brand}, ${legalForm}`, chance.favour(TOWNS)];
    firms.set(brand, { number: companyNumber(serial), brand, legalForm, name, sector, town });
  }
  return [...firms.values()];
}
