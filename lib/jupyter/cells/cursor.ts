/** Jupyter counts a cursor in code points, and JavaScript indexes a string by UTF-16 units. */

export function indexOfCursor(code: string, cursor: number): number {
  return [...code].slice(0, cursor).join("").length;
}

export function cursorOfIndex(code: string, index: number): number {
  return [...code.slice(0, index)].length;
}
