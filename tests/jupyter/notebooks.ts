/** The committed notebooks. */
const FOLDER = new URL("../../notebooks/", import.meta.url);

interface Cell {
  cell_type: string;
  source: string[];
  execution_count?: number | null;
  outputs?: { output_type: string; data?: Record<string, string | string[]> }[];
}

export const notebooks = [...Deno.readDirSync(FOLDER)]
  .map(({ name }) => name).filter((name) => name.endsWith(".ipynb")).sort()
  .map((name) => {
    const cells: Cell[] = JSON.parse(Deno.readTextFileSync(new URL(name, FOLDER))).cells;
    return { name, code: cells.filter(({ cell_type }) => cell_type === "code") };
  });
