/** A vector of any size under any Tₙ, exactly. */
import {
  byDigits,
  type Compact,
  compact,
  exactDot,
  type Integers,
} from "../algebra/integer/exact.ts";
import { primePowers } from "../algebra/primes.ts";
import { asInteger, type Integer } from "../base/record.ts";
import { factorIndex } from "./arithmetic.ts";
import type { HeckeModule } from "./module.ts";

export function isInModule(
  { relations }: Pick<HeckeModule, "relations">,
  vectors: readonly Compact[],
): boolean {
  for (const left of byDigits((parts) => parts.map(relations), vectors)) {
    for (let k = 0; k < left.length; k++) if (left[k] !== 0) return false;
  }
  return true;
}

/** v·Tₙ, for a vector of the module. */
export function heckeImage(module: HeckeModule, n: number, v: Integers): Integer[] {
  const { arithmetic } = module, { scalar, good } = factorIndex(arithmetic, n);
  let image = Array.from(v, (x) => asInteger(scalar * BigInt(x)));
  for (const [ell, power] of primePowers(good)) {
    const spare = asInteger(-arithmetic.norm(ell));
    let before: Integer[] = image.map(() => 0);
    for (let k = 0; k < power; k++) {
      const [moved] = byDigits((parts) => module.images(parts, ell), [compact(image)]);
      [before, image] = [image, Array.from(moved, (x, a) => exactDot([x], [1], spare, before[a]))];
    }
  }
  return image;
}
