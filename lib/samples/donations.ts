import type { Chance } from "./chance";
import type { Firm } from "./firms";
import {
  both,
  DAY,
  DETAIL,
  EUROS,
  FIRM_NUMBER,
  field,
  group,
  madeUp,
  ORGANISATIONS,
  type Sample,
} from "./sample";

const PARTIES = ["Strana modrej lipy", "Hnutie Ranná rosa", "Únia horských dolín", "Tichá voda"];
const GIFTS = ["Tlač letákov", "Prenájom sály", "Zapožičanie vozidiel", "Reklamné plochy"];

const DATASET: Sample["dataset"] = {
  identifier: "donations",
  title: both("Donations to parties", "Dary politickým stranám"),
  ...madeUp(
    "Money and services that firms gave to four political parties.",
    "Peniaze a služby, ktoré firmy darovali štyrom politickým stranám.",
  ),
  sources: ["https://example.org/vyrocne-spravy"],
  updateFrequency: "annual",
  keywords: ["party finance", "donors", "financovanie strán", "darcovia"],
  unitOfAnalysis: both("A donation", "Dar"),
  fields: [
    ...group(
      ["Donor", "Darca"],
      field("donor", ["Donor name", "Názov darcu"], { required: true }),
      FIRM_NUMBER,
      field("town", ["Town", "Mesto"]),
    ),
    ...group(
      ["Donation", "Dar"],
      field("party", ["Party", "Strana"], { required: true }),
      field("amount", ["Value", "Hodnota"], {
        ...EUROS,
        about: ["For a gift in kind, its usual price.", "Pri nepeňažnom dare jeho obvyklá cena."],
      }),
      field("received_on", ["Received", "Dátum prijatia"], DAY),
      field("kind", ["Kind", "Druh"]),
      field("gift", ["Gift in kind", "Nepeňažné plnenie"], DETAIL),
    ),
  ],
};

export function donations(chance: Chance, firms: Firm[]): Sample {
  const donors = firms.filter((_, index) => index % 4 === 0);
  const records = chance.days(320).map((day) => {
    const firm = chance.favour(donors);
    const gift = chance.happens(0.2) ? chance.pick(GIFTS) : null;
    return {
      donor: firm.name,
      company_number: firm.number,
      town: firm.town.name,
      party: chance.favour(PARTIES),
      amount: (Math.round(chance.sum(4, 900)) * 50).toFixed(2),
      received_on: day,
      kind: gift ? "Nepeňažný" : "Peňažný",
      gift,
    };
  });
  return { category: ORGANISATIONS, dataset: DATASET, records };
}
