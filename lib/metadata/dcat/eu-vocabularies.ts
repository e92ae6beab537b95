// Maps our languages, frequencies and file types to the EU's vocabularies, which DCAT-AP requires.

import type { DataLanguage, Frequency } from "@/lib/model/dataset";
import type { Resource } from "./rdf";

// biome-ignore format: a list of codes reads best in rows
const LANGUAGES: Record<DataLanguage, string> = {
  bg: "BUL", cs: "CES", da: "DAN", de: "DEU", el: "ELL", en: "ENG", es: "SPA", et: "EST",
  fi: "FIN", fr: "FRA", ga: "GLE", hr: "HRV", hu: "HUN", it: "ITA", lt: "LIT", lv: "LAV",
  mt: "MLT", nb: "NOB", nl: "NLD", pl: "POL", pt: "POR", ro: "RON", ru: "RUS", sk: "SLK",
  sl: "SLV", sr: "SRP", sv: "SWE", tr: "TUR", uk: "UKR",
};

const FREQUENCIES: Record<Frequency, string> = {
  daily: "DAILY",
  weekly: "WEEKLY",
  monthly: "MONTHLY",
  quarterly: "QUARTERLY",
  annual: "ANNUAL",
  irregular: "IRREG",
  never: "NEVER",
};

/**
 * A term of an EU vocabulary. It states its class, so that a validator need not fetch the
 * vocabulary.
 */
function term(vocabulary: string, code: string, type: string): Resource {
  const id = `http://publications.europa.eu/resource/authority/${vocabulary}/${code}`;
  return { "@id": id, "@type": type };
}

export const PUBLIC_ACCESS: Resource = term("access-right", "PUBLIC", "dct:RightsStatement");

export function euLanguage(language: DataLanguage): Resource {
  return term("language", LANGUAGES[language], "dct:LinguisticSystem");
}

export function euFrequency(frequency: Frequency): Resource {
  return term("frequency", FREQUENCIES[frequency], "dct:Frequency");
}

export function euFileType(code: string): Resource {
  return term("file-type", code, "dct:MediaTypeOrExtent");
}
