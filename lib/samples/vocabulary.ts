// The towns are real. Every organisation is invented.

export interface Town {
  name: string;
  region: string;
}

// biome-ignore format: a list of names reads best in rows
const TOWNS_BY_REGION: Record<string, string[]> = {
  "Bratislavský": ["Bratislava", "Pezinok", "Senec", "Malacky"],
  "Košický": ["Košice", "Michalovce", "Spišská Nová Ves", "Rožňava"],
  "Prešovský": ["Prešov", "Poprad", "Humenné", "Stará Ľubovňa"],
  "Žilinský": ["Žilina", "Martin", "Liptovský Mikuláš", "Čadca"],
  "Nitriansky": ["Nitra", "Nové Zámky", "Komárno", "Šaľa"],
  "Banskobystrický": ["Banská Bystrica", "Zvolen", "Lučenec", "Žiar nad Hronom"],
  "Trnavský": ["Trnava", "Piešťany", "Dunajská Streda", "Hlohovec"],
  "Trenčiansky": ["Trenčín", "Prievidza", "Považská Bystrica", "Púchov"],
};

/** The regional capitals come first. */
export const TOWNS: Town[] = [0, 1, 2, 3].flatMap((rank) =>
  Object.entries(TOWNS_BY_REGION).map(([region, names]) => ({ name: String(names[rank]), region })),
);

// biome-ignore format: as above
export const NAME_STEMS: string[] = [
  "Javorín", "Modrava", "Čerešňa", "Brezan", "Ľanovec", "Kremeň", "Orlica", "Šípka", "Chrasť",
  "Hlohyňa", "Dúbrava", "Jaseň", "Žeriav", "Vŕbina", "Ostrica", "Tisovka", "Púpava", "Sokolec",
  "Borievka", "Úsvit", "Lipnica", "Rosnička", "Zubor", "Studnička", "Kamzík", "Belasý vrch",
];

export interface Sector {
  name: string;
  /** What follows the stem in a firm's name. */
  trades: string[];
  subjects: string[];
  largestContract: number;
}

// biome-ignore format: as above
export const SECTORS: Sector[] = [
  {
    name: "Stavebníctvo", trades: ["Stav", "Cesty", "Strechy"], largestContract: 4_000_000,
    subjects: [
      "Rekonštrukcia strechy", "Oprava miestnych ciest a chodníkov", "Zateplenie budovy",
      "Výmena okien a dverí", "Rekonštrukcia telocvične", "Stavebné práce na bezbariérovom vstupe",
    ],
  },
  {
    name: "Informačné technológie", trades: ["Technológie", "Mikrotech", "Softvér"],
    largestContract: 900_000,
    subjects: [
      "Dodávka výpočtovej techniky", "Technická podpora informačného systému",
      "Licencie kancelárskeho softvéru", "Správa počítačovej siete",
    ],
  },
  {
    name: "Služby", trades: ["Servis", "Consulting", "Služby"], largestContract: 120_000,
    subjects: [
      "Upratovacie služby", "Právne služby", "Audit účtovnej závierky", "Údržba verejnej zelene",
    ],
  },
  {
    name: "Energetika", trades: ["Energia", "Elektrotech"], largestContract: 1_500_000,
    subjects: [
      "Dodávka elektrickej energie", "Modernizácia verejného osvetlenia", "Rekonštrukcia kotolne",
    ],
  },
  {
    name: "Doprava", trades: ["Trans", "Doprava"], largestContract: 600_000,
    subjects: ["Zimná údržba ciest", "Odvoz triedeného odpadu", "Prenájom a servis vozidiel"],
  },
  {
    name: "Potravinárstvo", trades: ["Agro", "Pekárne"], largestContract: 80_000,
    subjects: ["Dodávka potravín do jedálne", "Čerstvé ovocie a zelenina", "Chlieb a pečivo"],
  },
  {
    name: "Zdravotníctvo", trades: ["Medika", "Biotech"], largestContract: 700_000,
    subjects: ["Zdravotnícky materiál", "Servis zdravotníckej techniky", "Vybavenie ošetrovne"],
  },
];

// biome-ignore format: as above
export const BUYERS: string[] = [
  "Nemocnica Pod Lipami", "Mestský podnik Prameň", "Základná škola Na Vŕšku",
  "Gymnázium Pri Mlyne", "Domov seniorov Jeseň", "Knižnica Tri Duby",
];
