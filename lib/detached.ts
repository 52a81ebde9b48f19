/** Handles that a user can keep. A graph is large and quickly made again, so they hold only their lattice. */
import { signPatterns } from "./graph/level.ts";
import { modulesOf } from "./graph/space.ts";
import { characterModule } from "./graph/symbols/projective/character_module.ts";
import type { OrbitHandle } from "./qexp/decode.ts";
import { type AtPrimes, type Handle, type Reader, readPrimes } from "./qexp/handle.ts";
import { rowsCostOf } from "./qexp/orbit_handles.ts";

interface Detached extends Handle {
  readonly orbit: Omit<OrbitHandle, "module">;
}

/** For the orbits of graphs without rows, and of those with them. */
const READERS = [false, true].map((byRows): Reader<Detached> => ({
  cost: rowsCostOf,
  read(handles, ells, tick, isChecked): AtPrimes[] {
    const { level, weight, character } = handles[0].arithmetic,
      wanted = new Set(handles.map(({ arithmetic }) => String(arithmetic.signs)));
    const patterns = signPatterns(level).filter((signs) => wanted.has(String(signs)));
    const all = character
      ? [characterModule(character, weight).integral()]
      : modulesOf(level, patterns, { weight }, byRows);
    const modules = new Map(all.map((one) => [String(one.arithmetic.signs), one]));
    const attached = handles.map(({ orbit }) => ({
      ...orbit,
      module: modules.get(String(orbit.arithmetic.signs)),
    }));
    return readPrimes(attached, ells, tick, isChecked);
  },
}));

export function detached(handle: Handle | OrbitHandle): Handle | Detached {
  if (!("module" in handle)) return handle;
  // The vectors may be those of an orbit that the user holds, and is free to change.
  const { module, basis, ...rest } = handle, { arithmetic, order, root } = rest;
  const orbit = { ...rest, basis: basis.map((v) => v.slice()) };
  return {
    arithmetic,
    order,
    root,
    reader: READERS[Number(module.edges?.rows !== undefined)],
    orbit,
  };
}
