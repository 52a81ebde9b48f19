/** A slow, obvious 2-isogeny graph that shares no code with the library: an oracle and a baseline. */

/** a + b√n, for the least non-residue n. */
type Element = readonly [number, number];

export interface PlainGraph {
  /** The three neighbours of each j-invariant. All are written "a,b". */
  readonly neighbours: Map<string, string[]>;
  readonly nonResidue: number;
}

/** Φ₂ over ℤ: entry [b][a] is the coefficient of XᵃYᵇ. */
export const PHI_2 = [
  [-157464000000000, 8748000000, -162000, 1],
  [8748000000, 40773375, 1488, 0],
  [-162000, 1488, -1, 0],
  [1, 0, 0, 0],
];

/** Whether a curve over F_p with this j has p + 1 points, for p > 3, by counting them. */
export function isSupersingular(j: number, p: number): boolean {
  const k = (1728 % p - j + p) % p, jk = j * k % p, roots = new Uint8Array(p);
  const [a, b] = j === 0 ? [0, 1] : k === 0 ? [1, 0] : [3 * jk % p, 2 * jk * k % p];
  for (let y = 0; y < p; y++) roots[y * y % p]++;
  let points = 1;
  for (let x = 0; x < p; x++) points += roots[((x * x + a) % p * x + b) % p];
  return points === p + 1;
}

/**
 * The graph of a prime 3 < p < 2²⁴, by breadth-first search with Tonelli and Shanks's square root in
 * F_p². `start` is a supersingular j in F_p; by default the least, found by point counts.
 */
export function plainGraph(p: number, start?: number): PlainGraph {
  const mod = (x: number) => (x % p + p) % p;
  let n = 1;
  const add = (x: Element, y: Element): Element => [(x[0] + y[0]) % p, (x[1] + y[1]) % p];
  const scale = (x: Element, c: number): Element => [mod(x[0] * c), mod(x[1] * c)];
  const mul = (x: Element, y: Element): Element => [
    (x[0] * y[0] + x[1] * y[1] % p * n) % p,
    (x[0] * y[1] + x[1] * y[0]) % p,
  ];
  const power = (x: Element, e: number): Element => {
    let result: Element = [1, 0];
    for (; e > 0; e = Math.floor(e / 2), x = mul(x, x)) if (e % 2 === 1) result = mul(result, x);
    return result;
  };
  const isOne = (x: Element) => x[0] === 1 && x[1] === 0;
  while (isOne(power([n, 0], (p - 1) / 2))) n++;

  let odd = p * p - 1, twos = 0, nonSquare: Element = [0, 1];
  for (; odd % 2 === 0; odd /= 2) twos++;
  while (isOne(power(nonSquare, (p * p - 1) / 2))) nonSquare = add(nonSquare, [1, 0]);
  const generator = power(nonSquare, odd);
  const sqrt = (x: Element): Element => {
    if (x[0] === 0 && x[1] === 0) return x;
    const w = power(x, (odd - 1) / 2);
    let root = mul(w, x), error = mul(w, root), c = generator, order = twos;
    while (!isOne(error)) {
      let i = 0;
      for (let t = error; !isOne(t); t = mul(t, t)) i++;
      if (i === order) throw new Error(`the start is not supersingular modulo ${p}`);
      const b = power(c, 2 ** (order - i - 1));
      [root, c, order] = [mul(root, b), mul(b, b), i];
      error = mul(error, c);
    }
    return root;
  };

  const phi = PHI_2.map((row) => row.map((c): Element => [mod(c), 0]));
  const at = (f: Element[], x: Element) => f.reduceRight((sum, c) => add(mul(sum, x), c));
  if (start === undefined) { for (start = 0; !isSupersingular(start, p);) start++; }
  const first: Element = [start, 0], cubic = phi.map((row) => at(row, first)[0]);
  let root = 0;
  while ((((root + cubic[2]) * root + cubic[1]) % p * root + cubic[0]) % p !== 0) root++;

  const neighbours = new Map<string, string[]>(), queue: Element[][] = [[first, [root, 0]]];
  for (const [j, known] of queue) {
    if (neighbours.has(j.join())) continue;
    const b = add(at(phi[2], j), known), c = add(at(phi[1], j), mul(b, known));
    const s = sqrt(add(mul(b, b), scale(c, -4)));
    const roots = [known, ...[s, scale(s, -1)].map((t) => scale(add(b, t), (p - 1) / 2))];
    neighbours.set(j.join(), roots.map((k) => k.join()));
    for (const k of roots) queue.push([k, j]);
  }
  return { neighbours, nonResidue: n };
}
