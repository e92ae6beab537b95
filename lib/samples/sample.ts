import type { Texts } from "@/lib/base/i18n/texts";
import type { CategoryInput, FieldInput, NewDatasetInput } from "@/lib/dictionary/schemas";
import type { Value } from "@/lib/model/values/types";

export interface Sample {
  category: CategoryInput;
  dataset: Omit<NewDatasetInput, "fields"> & { identifier: string; fields: SampleField[] };
  /** By field identifier. */
  records: Record<string, Value>[];
}

type SampleField = FieldInput & { identifier: string };
type Pair = [english: string, slovak: string];

export function both(en: string, sk: string): Texts {
  return { en, sk };
}

export function field(
  identifier: string,
  title: Pair,
  { about, ...rest }: FieldInput & { about?: Pair } = {},
): SampleField {
  return { identifier, title: both(...title), description: about && both(...about), ...rest };
}

export function group(title: Pair, ...fields: SampleField[]): SampleField[] {
  return fields.map((each) => ({ ...each, group: both(...title) }));
}

export const DAY = { type: "date", format: "date" } as const;
export const EUROS = { type: "decimal", format: "currency", formatArgument: "€" } as const;
export const FLAG = { type: "boolean", format: "flag" } as const;
export const DETAIL = { inListing: false } as const;

export const COMPANY_NUMBER: SampleField = field("company_number", ["Company number", "IČO"], {
  about: [
    "Eight digits, the same in every sample dataset. Search for one to follow a firm.",
    "Osem číslic, rovnakých vo všetkých ukážkových datasetoch. Podľa IČO nájdete o firme všetko.",
  ],
});

/** Ties a record to its firm in the register of suppliers. */
export const FIRM_NUMBER: SampleField = {
  ...COMPANY_NUMBER,
  references: { dataset: "suppliers", field: COMPANY_NUMBER.identifier },
};

/** The properties that all samples share, with a description that says that the data is made up. */
export function madeUp(...[en, sk]: Pair): Omit<NewDatasetInput, "title" | "fields"> {
  return {
    description: both(
      `Made-up sample data. ${en} Any resemblance to a real organisation is coincidental.`,
      `Vymyslené ukážkové údaje. ${sk} Podobnosť so skutočnými organizáciami je náhodná.`,
    ),
    published: true,
    language: "sk",
    provider: "Datacamp",
    licence: "CC0-1.0",
  };
}

export const SPENDING: CategoryInput = {
  identifier: "public_spending",
  title: both("Public spending", "Verejné výdavky"),
  description: both(
    "What public bodies buy, and whom they support.",
    "Čo verejné inštitúcie nakupujú a koho podporujú.",
  ),
};

export const ORGANISATIONS: CategoryInput = {
  identifier: "companies_and_politics",
  title: both("Companies and politics", "Firmy a politika"),
  description: both(
    "Who does business with the state, and who pays for the parties.",
    "Kto obchoduje so štátom a kto platí politické strany.",
  ),
};
