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
  type Sample,
  SPENDING,
} from "./sample";

// biome-ignore format: a programme a row
const PROGRAMMES = [
  { name: "Zelená energia", projects: ["Slnečné panely na streche", "Zateplenie výrobnej haly", "Tepelné čerpadlo"] },
  { name: "Inovácie", projects: ["Nové technológie vo výrobe", "Digitalizácia skladu", "Vývoj prototypu"] },
  { name: "Práca v regiónoch", projects: ["Nové pracovné miesta", "Chránená dielňa", "Prax pre učňov"] },
  { name: "Obnova vidieka", projects: ["Rekonštrukcia starého mlyna", "Výsadba ovocného sadu"] },
];
const STATES = ["Vyplatená", "Vyplatená", "Schválená", "Vrátená"];

const DATASET: Sample["dataset"] = {
  identifier: "subsidies",
  title: both("Subsidies to firms", "Dotácie firmám"),
  ...madeUp(
    "Grants from four support programmes, with the project and the share of its cost that was covered.",
    "Príspevky zo štyroch podporných programov, s projektom a podielom nákladov, ktorý pokryli.",
  ),
  sources: ["https://example.org/dotacie"],
  updateFrequency: "quarterly",
  keywords: ["grants", "state aid", "dotácie", "štátna pomoc"],
  unitOfAnalysis: both("An approved application", "Schválená žiadosť"),
  fields: [
    ...group(
      ["Recipient", "Prijímateľ"],
      field("recipient", ["Recipient name", "Názov prijímateľa"], { required: true }),
      { ...FIRM_NUMBER, ...DETAIL },
      field("town", ["Town", "Mesto"]),
      field("region", ["Region", "Kraj"], DETAIL),
    ),
    ...group(
      ["Subsidy", "Dotácia"],
      field("project", ["Project", "Projekt"]),
      field("programme", ["Programme", "Program"]),
      field("amount", ["Amount", "Suma"], EUROS),
      field("share", ["Share of cost", "Podiel nákladov"], {
        type: "decimal",
        format: "percentage",
        about: ["The recipient pays the rest.", "Zvyšok hradí prijímateľ."],
      }),
      field("total_cost", ["Total cost", "Celkové náklady"], {
        ...EUROS,
        ...DETAIL,
        expression: "ROUND(amount / share, 2)",
        about: ["Computed from the amount and the share.", "Vypočítané zo sumy a podielu."],
      }),
      field("approved_on", ["Approved", "Dátum schválenia"], DAY),
      field("state", ["State", "Stav"], DETAIL),
      field("new_jobs", ["Jobs promised", "Sľúbené pracovné miesta"], {
        type: "integer",
        ...DETAIL,
      }),
    ),
  ],
};

export function subsidies(chance: Chance, firms: Firm[]): Sample {
  const records = chance.days(900).map((day) => {
    const [firm, programme] = [chance.favour(firms), chance.favour(PROGRAMMES)];
    return {
      recipient: firm.name,
      company_number: firm.number,
      town: firm.town.name,
      region: firm.town.region,
      project: chance.pick(programme.projects),
      programme: programme.name,
      amount: (Math.round(chance.sum(30, 7500)) * 100).toFixed(2),
      share: chance.pick(["0.35", "0.5", "0.625", "0.75", "0.85"]),
      approved_on: day,
      state: chance.favour(STATES),
      new_jobs: chance.happens(0.4) ? String(chance.between(1, 25)) : null,
    };
  });
  return { category: SPENDING, dataset: DATASET, records };
}
