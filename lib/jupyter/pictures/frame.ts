/** The card on which every picture is drawn, with its title and its key. */
import { type Display, display, escaped } from "../display.ts";

export const WIDTH = 720;
export const INK = "#222";
/** Okabe and Ito's colours, which stay distinct under colour blindness. */
export const COLOURS = {
  blue: "#0072b2",
  sky: "#56b4e9",
  orange: "#e69f00",
  red: "#d55e00",
  green: "#009e73",
  pink: "#cc79a7",
};

export interface Key {
  readonly shape: "square" | "circle" | "line" | "dashes" | "band";
  readonly colour: string;
  readonly label: string;
}

export interface Picture {
  readonly title: string;
  /** A line below the title. */
  readonly note?: string;
  readonly keys: readonly Key[];
  /** SVG for a box of `WIDTH` by `height`. */
  readonly body: string;
  readonly height: number;
  /** What the picture shows, for a reader who has only text. */
  readonly text: string;
}

const MARGIN = 16;
/** No fonts are at hand to measure text. Few lines of a sans-serif font average more ems a letter. */
const LETTER = 0.56;

function swatch({ shape, colour }: Key): string {
  const paint = `fill="${colour}" stroke="#555" stroke-width="0.7"`;
  if (shape === "square") return `<rect x="6" y="-10" width="12" height="12" ${paint}/>`;
  if (shape === "circle") return `<circle cx="12" cy="-4" r="6" ${paint}/>`;
  const path = shape === "dashes" ? "M0 -4h7m4 0h7" : "M0 -4h18";
  return `<path d="${path}" stroke="${colour}" stroke-width="${shape === "band" ? 7 : 2}"/>`;
}

/**
 * The card is opaque. A notebook shows SVG as an image, which cannot inherit the theme's colours,
 * and `prefers-color-scheme` follows the system's theme and not always the notebook's.
 */
export function framed({ title, note, keys, body, height, text }: Picture): Display {
  const parts = [
    `<text x="${MARGIN}" y="26" font-size="15" font-weight="bold">${escaped(title)}</text>`,
  ];
  let x = MARGIN, y = 26;
  if (note) parts.push(`<text x="${MARGIN}" y="${y += 20}">${escaped(note)}</text>`);
  if (keys.length > 0) y += 22;
  for (const key of keys) {
    const width = 36 + Math.ceil(12 * LETTER * key.label.length);
    if (x + width > WIDTH) [x, y] = [MARGIN, y + 20];
    parts.push(
      `<g transform="translate(${x} ${y})">${swatch(key)}` +
        `<text x="24">${escaped(key.label)}</text></g>`,
    );
    x += width;
  }
  const total = y + 14 + height;
  return display({
    text: [title, note, text].filter(Boolean).join("\n"),
    svg: `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${total}" ` +
      `viewBox="0 0 ${WIDTH} ${total}" role="img" color="${INK}" fill="${INK}" font-size="12" ` +
      `font-family="Helvetica, Arial, sans-serif"><title>${escaped(title)}</title>` +
      `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${total - 1}" rx="6" fill="#fff" ` +
      `stroke="#ccc"/>${parts.join("")}<g transform="translate(0 ${y + 8})">${body}</g></svg>`,
  });
}
