export interface Licence {
  /** The SPDX identifier, which is what `datasets.licence` holds. */
  id: string;
  title: string;
  url: string;
  /** The licence's URI in the vocabulary of the EU's Publications Office. */
  euUri: string;
  /** The licence's id in the Open Definition's list, which CKAN uses. */
  ckanId: string;
}

const CC = "https://creativecommons.org";
const ODC = "https://opendatacommons.org/licenses";

// biome-ignore format: a table reads best in rows
const TABLE = [
  ["CC0-1.0", "CC0 1.0", `${CC}/publicdomain/zero/1.0/`, "CC0", "cc-zero"],
  ["CC-BY-4.0", "CC BY 4.0", `${CC}/licenses/by/4.0/`, "CC_BY_4_0", "cc-by"],
  ["CC-BY-SA-4.0", "CC BY-SA 4.0", `${CC}/licenses/by-sa/4.0/`, "CC_BYSA_4_0", "cc-by-sa"],
  ["CC-BY-NC-4.0", "CC BY-NC 4.0", `${CC}/licenses/by-nc/4.0/`, "CC_BYNC_4_0", "cc-nc"],
  ["PDDL-1.0", "ODC PDDL 1.0", `${ODC}/pddl/1-0/`, "ODC_PDDL", "odc-pddl"],
  ["ODC-By-1.0", "ODC-By 1.0", `${ODC}/by/1-0/`, "ODC_BY", "odc-by"],
  ["ODbL-1.0", "ODbL 1.0", `${ODC}/odbl/1-0/`, "ODC_BL", "odc-odbl"],
] as const;

export const LICENCES: readonly Licence[] = TABLE.map(([id, title, url, euCode, ckanId]) => ({
  id,
  title,
  url,
  euUri: `http://publications.europa.eu/resource/authority/licence/${euCode}`,
  ckanId,
}));

const plain = (text: string) => text.toLowerCase().replace(/^https?:|[^\p{L}\p{N}]/gu, "");

/**
 * Finds a licence by its id, title or URL, ignoring case and punctuation. Any other text is a
 * custom licence.
 */
export function findLicence(text: string): Licence | undefined {
  const wanted = plain(text);
  return LICENCES.find(({ id, title, url }) => [id, title, url].map(plain).includes(wanted));
}
