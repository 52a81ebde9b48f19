/** Traces of the powers of a Hecke operator modulo ν, as weighted counts of closed walks. */
import { invMod, mod, mulMod } from "../algebra/modular.ts";
import type { Operator } from "../graph/hecke_operator.ts";

/** A sparse row vector that can be cleared in the time it took to fill. */
class Walks {
  readonly values: Uint32Array;
  readonly support: Int32Array;
  private readonly listed: Uint8Array;
  count = 0;

  constructor(size: number) {
    this.values = new Uint32Array(size);
    this.support = new Int32Array(size);
    this.listed = new Uint8Array(size);
  }

  clear(): void {
    while (this.count > 0) {
      const a = this.support[--this.count];
      this.values[a] = this.listed[a] = 0;
    }
  }

  add(a: number, value: number, nu: number): void {
    if (!this.listed[a]) this.listed[this.support[this.count++] = a] = 1;
    const sum = this.values[a] + value;
    this.values[a] = sum < nu ? sum : sum - nu;
  }
}

/**
 * tr T, …, tr Tᵏ on the whole space, for ν ≥ 5. The diagonal entry of Tⁱ⁺ʲ at a is
 * ⟨eₐTⁱ, eₐTʲ⟩/wₐ, so each vertex needs the walks of length k/2 alone.
 */
export function traces(operator: Operator, k: number, nu: number): Uint32Array {
  const { module: { size, lengths }, rowStart, columns } = operator;
  const entries = operator.entries.map((entry) => (entry % nu + nu) % nu);
  // For each length of a, the sums of ⟨eₐTⁱ, eₐTʲ⟩. The lengths add up to about N/12 at most, which
  // is below 2²², so each is below 2⁵².
  const sums = new Map([...new Set(lengths)].map((w) => [w, new Float64Array(k + 2)]));
  let here = new Walks(size), next = new Walks(size);
  for (let a = 0; a < size; a++) {
    const sum = sums.get(lengths[a])!;
    here.clear();
    here.add(a, 1, nu);
    for (let power = 0; power < k; power += 2) {
      next.clear();
      for (let i = 0; i < here.count; i++) {
        const b = here.support[i];
        for (let e = rowStart[b]; e < rowStart[b + 1]; e++) {
          next.add(columns[e], mulMod(here.values[b], entries[e], nu), nu);
        }
      }
      let odd = 0, even = 0;
      for (let i = 0; i < next.count; i++) {
        const b = next.support[i], value = next.values[b];
        odd += lengths[b] * mulMod(value, here.values[b], nu);
        even += lengths[b] * mulMod(value, value, nu);
      }
      sum[power] += odd - nu * Math.floor(odd / nu);
      sum[power + 1] += even - nu * Math.floor(even / nu);
      const spent = here;
      here = next;
      next = spent;
    }
  }
  return new Uint32Array(k).map((_, i) =>
    [...sums].reduce(
      (total, [w, sum]) => (total + mulMod(mod(sum[i], nu), invMod(w % nu, nu), nu)) % nu,
      0,
    )
  );
}
