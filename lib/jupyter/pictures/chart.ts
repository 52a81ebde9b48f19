/** Charts, drawn by Observable Plot on a small DOM. */
import type * as Plot from "@observablehq/plot";
import { type Display, printable } from "../display.ts";
import { framed, type Picture, WIDTH } from "./frame.ts";

export const MARGINS = { marginLeft: 76, marginRight: 28, marginTop: 28, marginBottom: 44 };

export async function chart(
  picture: Omit<Picture, "body">,
  describe: (library: typeof Plot) => Plot.PlotOptions,
): Promise<Display> {
  const [library, dom] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const { document } = dom.parseHTML("<html></html>") as unknown as Plot.PlotOptions;
  const options = describe(library), axis = { labelArrow: false };
  const figure = library.plot({
    ...MARGINS,
    ...options,
    x: { ...axis, labelAnchor: "center", ...options.x },
    y: {
      ...axis,
      labelAnchor: "center",
      labelOffset: (options.marginLeft ?? MARGINS.marginLeft) - 16,
      ...options.y,
    },
    width: WIDTH,
    height: picture.height,
    document,
  });
  // Only the marks are kept: Plot's own root has a style sheet, which would leak into a page.
  const marks = printable(String(figure)).replace(/^.*?<\/style>|<\/svg>$/gs, "")
    .replace(/<[^>]*>/g, (tag) => tag.replace(/(\d\.\d\d)\d+/g, "$1"));
  return framed({ ...picture, body: `<g text-anchor="middle">${marks}</g>` });
}
