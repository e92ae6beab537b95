import { addDays, type Chance, digits } from "./chance";
import type { Firm } from "./firms";
import {
  both,
  DAY,
  DETAIL,
  EUROS,
  FIRM_NUMBER,
  FLAG,
  field,
  group,
  madeUp,
  type Sample,
  SPENDING,
} from "./sample";
import { BUYERS, TOWNS } from "./vocabulary";

const PROCEDURES = ["Verejná súťaž", "Zákazka s nízkou hodnotou", "Priame zadanie", "Užšia súťaž"];
const NOTES = [
  "Termín plnenia bol dodatkom predĺžený o tri mesiace. Cena sa nezmenila.",
  "Rámcová dohoda. Uvedená suma je horný limit; platí sa podľa skutočného odberu.",
  "Prvé kolo súťaže bolo zrušené, pretože všetky ponuky prekročili predpokladanú hodnotu.\nZmluva je výsledkom druhého kola.",
];

const DATASET: Sample["dataset"] = {
  identifier: "contracts",
  title: both("Public contracts", "Verejné zmluvy"),
  ...madeUp(
    "What schools, hospitals and town services bought from 2019 to 2025, from whom and for how much.",
    "Čo, od koho a za koľko nakúpili školy, nemocnice a mestské podniky v rokoch 2019 až 2025.",
  ),
  sources: ["https://example.org/zmluvy"],
  updateFrequency: "weekly",
  keywords: ["procurement", "contracts", "obstarávanie", "zmluvy"],
  unitOfAnalysis: both("A signed contract", "Podpísaná zmluva"),
  fields: [
    ...group(
      ["Contract", "Zmluva"],
      field("number", ["Number", "Číslo"], { required: true }),
      field("subject", ["Subject", "Predmet"], { required: true }),
      field("amount", ["Amount", "Suma"], {
        ...EUROS,
        about: [
          "With VAT. Empty for a contract without a fixed price.",
          "S DPH. Pri zmluve bez pevnej ceny je prázdna.",
        ],
      }),
      field("signed_on", ["Signed", "Dátum podpisu"], DAY),
      field("note", ["Note", "Poznámka"], { type: "text", format: "text", ...DETAIL }),
    ),
    ...group(
      ["Parties", "Zmluvné strany"],
      field("supplier", ["Supplier name", "Názov dodávateľa"]),
      { ...FIRM_NUMBER, ...DETAIL },
      field("buyer", ["Buyer", "Objednávateľ"]),
      field("town", ["Town", "Mesto"], {
        about: ["The buyer’s registered office.", "Sídlo objednávateľa."],
      }),
      field("region", ["Region", "Kraj"], DETAIL),
    ),
    ...group(
      ["Procurement", "Obstarávanie"],
      field("procedure", ["Procedure", "Postup"], DETAIL),
      field("bids", ["Bids received", "Počet ponúk"], { type: "integer", ...DETAIL }),
      field("eu_funded", ["EU funds", "Eurofondy"], { ...FLAG, ...DETAIL }),
    ),
    ...group(
      ["Document", "Dokument"],
      field("document", ["Document link", "Odkaz na dokument"], {
        format: "url",
        inSearch: false,
        ...DETAIL,
      }),
      field("document_size", ["Document size", "Veľkosť dokumentu"], {
        type: "integer",
        format: "bytes",
        ...DETAIL,
      }),
      field("posted_at", ["Posted", "Čas zverejnenia"], { ...DAY, type: "datetime", ...DETAIL }),
    ),
  ],
};

export function contracts(chance: Chance, firms: Firm[]): Sample {
  const records = chance.days(2400).map((day, index) => {
    const [firm, town] = [chance.favour(firms), chance.favour(TOWNS)];
    const number = `Z-${day.slice(0, 4)}-${digits(index + 1, 4)}`;
    const procedure = chance.favour(PROCEDURES);
    const time = `${digits(chance.between(7, 17), 2)}:${digits(chance.between(0, 59), 2)}:00`;
    return {
      number,
      subject: chance.pick(firm.sector.subjects),
      amount: chance.happens(0.97) ? chance.sum(900, firm.sector.largestContract).toFixed(2) : null,
      signed_on: day,
      note: chance.happens(0.15) ? chance.pick(NOTES) : null,
      supplier: firm.name,
      company_number: firm.number,
      buyer: chance.favour(BUYERS),
      town: town.name,
      region: town.region,
      procedure,
      bids: String(procedure === "Priame zadanie" ? 1 : chance.between(1, 7)),
      eu_funded: String(chance.happens(0.2)),
      document: `https://example.org/zmluvy/${number}.pdf`,
      document_size: chance.sum(90_000, 24_000_000).toFixed(),
      posted_at: `${addDays(day, chance.between(0, 9))}T${time}`,
    };
  });
  return { category: SPENDING, dataset: DATASET, records };
}
