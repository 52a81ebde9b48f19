import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../lib/base/errors.ts";
import {
  installKernels,
  type Kernel,
  KERNEL_NAMES,
  uninstallKernels,
} from "../../../lib/jupyter/install/kernelspec.ts";
import { inScratch, ROOT } from "../../../tools/script.ts";
import { assertEquals, assertMatch, assertThrows } from "../../assert.ts";

/** Kernels that hold one file each. */
const holding = (file: string): Kernel[] =>
  KERNEL_NAMES.map((name) => ({
    name,
    displayName: "Mestre",
    fill: (folder) => writeFileSync(join(folder, file), ""),
    command: (folder) => [join(folder, file)],
  }));
const list = (...path: string[]) => readdirSync(join(...path)).sort();

function otherKernel(folder: string) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "kernel.json"), '{"argv":["python3"]}');
}

function task(args: string[], env = {}) {
  const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", join(ROOT, "tools/kernel.ts"), ...args],
    env,
  }).outputSync();
  return `${code} ${new TextDecoder().decode(code ? stderr : stdout)}`;
}

Deno.test("kernels install, reinstall and uninstall beside another", () =>
  inScratch((scratch) => {
    const parent = join(scratch, `it's a "folder"`);
    otherKernel(join(parent, "python3"));
    installKernels(parent, holding("first"));
    installKernels(parent, holding("second"));
    assertEquals(list(parent), [...KERNEL_NAMES, "python3"]);
    for (const name of KERNEL_NAMES) {
      assertEquals(list(parent, name), ["kernel.json", "second"]);
      const { argv } = JSON.parse(readFileSync(join(parent, name, "kernel.json"), "utf8"));
      assertEquals(argv, [join(parent, name, "second"), "{connection_file}"]);
    }
    assertEquals(uninstallKernels(parent, KERNEL_NAMES).length, 2);
    assertEquals(uninstallKernels(parent, KERNEL_NAMES), []);
    assertEquals(list(parent), ["python3"]);
  }));

Deno.test("a failed build leaves the old kernels", () =>
  inScratch((parent) => {
    installKernels(parent, holding("old"));
    const [good, bad] = holding("new");
    bad.fill = () => {
      throw new Error("no network");
    };
    assertThrows(() => installKernels(parent, [good, bad]), Error, "no network");
    assertEquals(list(parent), [...KERNEL_NAMES]);
    assertEquals(list(parent, "mestre"), ["kernel.json", "old"]);
  }));

Deno.test("someone else's kernel of the same name is neither replaced nor removed", () =>
  inScratch((parent) => {
    otherKernel(join(parent, "mestre"));
    assertThrows(() => installKernels(parent, holding("new")), InputError, "not mestre's");
    assertEquals(uninstallKernels(parent, KERNEL_NAMES), []);
    assertEquals(list(parent, "mestre"), ["kernel.json"]);
  }));

Deno.test("the task says how to get Node.js and Jupyter, and refuses bad flags in a line", () =>
  inScratch((scratch) => {
    const env = { PATH: scratch, JUPYTER_DATA_DIR: scratch };
    assertMatch(task([], env), /^1 .*nodejs\.org.*--only mestre/);
    assertMatch(task(["--prefx", "a"], env), /^1 .*--prefx.*\n$/);
    assertMatch(task(["--prefix="], env), /^1 .*--prefix needs a value/);
    assertMatch(task(["--only", "python3"], env), /^1 .*--only takes/);
    assertMatch(task(["books"], env), /^1 .*takes only flags/);
    assertMatch(
      task(["--only=mestre", "--prefix", join(ROOT, "mod.ts")], env),
      /^1 .*not a folder.*\n$/,
    );
    assertEquals(list(scratch), []);
    assertMatch(task(["--only", "mestre"], env), /^0 .*pip install jupyterlab/s);
    assertEquals(list(scratch, "kernels"), ["mestre"]);
    assertMatch(task(["--uninstall"], env), /^0 Removed/);
    assertEquals(list(scratch, "kernels"), []);
  }));
