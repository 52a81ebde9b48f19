/**
 * The notebooks hold their own checks, so each is run as a module with its levels changed. With the
 * argument `all`, it is run at every prime below 1,000.
 */
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { assert } from "../assert.ts";
import { notebooks } from "../jupyter/notebooks.ts";

// 2, 3 and 13 have no cusp forms, 11 has an empty space, and 1009 has no small form. At 433 the
// default terms are too few for the functional equation.
const LEVELS = Deno.args.includes("all")
  ? primesUpTo(1000)
  : [2, 3, 11, 13, 37, 113, 389, 433, 1009, 1223];
// 6 has no cusp forms, 22 has only old ones, and at 210 the first good prime is 11.
const COMPOSITES = [6, 14, 22, 210, 1155];

for (const { name, code } of notebooks) {
  Deno.test(`${name} runs at other levels`, async () => {
    const source = code.map(({ source }) => source.join("")).join("\n");
    const log = console.log;
    for (const level of name.includes("squarefree") ? [...LEVELS, ...COMPOSITES] : LEVELS) {
      for (const fricke of source.includes("const fricke =") ? [1, -1] : [1]) {
        const changed = source
          .replace(/const level = \d+/, `const level = ${level}`)
          .replace(/const largeLevel = \d+/, `const largeLevel = ${Math.max(level, 3)}`)
          .replace(/const fricke = -?1/, `const fricke = ${fricke}`);
        const shown: string[] = [];
        console.log = (text) => shown.push(text);
        try {
          await import(`data:application/typescript,${encodeURIComponent(changed)}`);
        } catch (error) {
          throw new Error(`Level ${level}, w = ${fricke}: ${(error as Error).message}`);
        } finally {
          console.log = log;
        }
        const bad = shown.find((text) => /undefined|NaN|Infinity/.test(text));
        assert(shown.length > 4 && !bad, `Level ${level}, w = ${fricke}: ${bad}`);
      }
    }
  });
}
