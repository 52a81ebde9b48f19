/** Our side of the factoring comparison, with the input and output of `ntl.cc`. */
import { factorMod } from "../../lib/algebra/poly/factor.ts";

const [q, ...f] = (await new Response(Deno.stdin.readable).text()).trim().split(/\s+/).map(Number);
for (const { poly, multiplicity } of factorMod(Uint32Array.from(f), q)) {
  for (let copy = 0; copy < multiplicity; copy++) console.log(poly.join(" "));
}
