import { splitWords } from "@/lib/model/text/words";
import { addDays, type Chance } from "./chance";
import type { Firm } from "./firms";
import {
  both,
  COMPANY_NUMBER,
  DAY,
  DETAIL,
  FLAG,
  field,
  group,
  madeUp,
  ORGANISATIONS,
  type Sample,
} from "./sample";

const STREETS = ["Hlavná", "Priemyselná", "Železničná", "Dlhá", "Mlynská", "Továrenská", "Lúčna"];

const DATASET: Sample["dataset"] = {
  identifier: "suppliers",
  title: both("Register of suppliers", "Register dodávateľov"),
  ...madeUp(
    "Firms that may bid for public contracts, with their address, sector and contact details.",
    "Firmy, ktoré sa môžu uchádzať o verejné zákazky, s ich sídlom, odvetvím a kontaktmi.",
  ),
  sources: ["https://example.org/register-dodavatelov"],
  updateFrequency: "monthly",
  keywords: ["companies", "register", "firmy"],
  unitOfAnalysis: both("A firm", "Firma"),
  fields: [
    ...group(
      ["Firm", "Firma"],
      field("name", ["Name", "Názov"], { required: true }),
      { ...COMPANY_NUMBER, required: true },
      field("legal_form", ["Legal form", "Právna forma"], DETAIL),
      field("sector", ["Sector", "Odvetvie"]),
      field("founded_on", ["Founded", "Dátum vzniku"], DAY),
      field("employees", ["Employees", "Zamestnanci"], {
        type: "integer",
        format: "number",
        about: ["Empty where the firm did not say.", "Prázdne, ak firma počet neuviedla."],
      }),
      field("vat_payer", ["Pays VAT", "Platiteľ DPH"], { ...FLAG, ...DETAIL }),
    ),
    ...group(
      ["Registered office", "Sídlo"],
      field("street", ["Street", "Ulica"], DETAIL),
      field("town", ["Town", "Mesto"]),
      field("region", ["Region", "Kraj"], DETAIL),
    ),
    ...group(
      ["Contact", "Kontakt"],
      field("website", ["Website", "Webová stránka"], { format: "url" }),
      field("email", ["Email", "E-mail"], { format: "email", ...DETAIL }),
    ),
  ],
};

export function suppliers(chance: Chance, firms: Firm[]): Sample {
  const records = firms.map(({ name, number, brand, legalForm, sector, town }) => {
    const domain = `${splitWords(brand).join("-")}.example`;
    return {
      name,
      company_number: number,
      legal_form: legalForm,
      sector: sector.name,
      founded_on: addDays("1991-01-01", chance.between(0, 27 * 365)),
      employees: chance.happens(0.9) ? chance.sum(2, 2400).toFixed() : null,
      vat_payer: String(chance.happens(0.85)),
      street: `${chance.pick(STREETS)} ${chance.between(1, 120)}`,
      town: town.name,
      region: town.region,
      website: chance.happens(0.8) ? `https://${domain}` : null,
      email: chance.happens(0.9) ? `info@${domain}` : null,
    };
  });
  return { category: ORGANISATIONS, dataset: DATASET, records };
}
