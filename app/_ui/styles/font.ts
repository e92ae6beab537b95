import localFont from "next/font/local";

// These two subsets are preloaded, so that a table is not laid out again when the font arrives.
// Other alphabets load on demand, through theme.css.
const latin = localFont({
  src: "../../../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  weight: "100 900",
  variable: "--font-latin",
  adjustFontFallback: false,
});

const accented = localFont({
  src: "../../../node_modules/@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2",
  weight: "100 900",
  variable: "--font-accented",
  adjustFontFallback: false,
});

/** For the `html` element. */
export const FONT_CLASSES = `${latin.variable} ${accented.variable}`;
