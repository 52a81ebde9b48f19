/**
 * Starts tslab for the connection file in the first argument. tslab looks for packages only from
 * the notebook's folder, so its compiler and `require` are both pointed at those beside this file.
 * It is JavaScript because Node.js 20 runs it as it stands.
 */
import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const modules = join(dirname(fileURLToPath(import.meta.url)), "node_modules");
const NAME = "@mestre/mestre";
const { exports } = JSON.parse(readFileSync(join(modules, NAME, "package.json"), "utf8"));

// Cells become CommonJS, and not every Node.js 20 can `require` an ES module, so these load first.
const mathjs = join(modules, "mathjs"), loaded = new Map(), paths = { mathjs: [mathjs] };
for (const subpath of [".", "./batch", "./jupyter"]) {
  const name = NAME + subpath.slice(1);
  loaded.set(name, await import(name));
  paths[name] = [join(modules, NAME, exports[subpath].types)];
}
// A later cell sees earlier ones through declarations, which may name any of the package's files.
paths[`${NAME}/*`] = [join(modules, NAME, "*")];

const load = Module._load;
Module._load = function (name, ...rest) {
  return loaded.get(name) ?? load.call(this, name === "mathjs" ? mathjs : name, ...rest);
};

const compiler = require.resolve("@tslab/typescript-for-tslab"), ts = require(compiler);
require.cache[compiler].exports = {
  ...ts,
  createWatchCompilerHost(files, options, ...rest) {
    const typeRoots = [...options.typeRoots, join(modules, "@types")];
    return ts.createWatchCompilerHost(
      files,
      { ...options, paths, typeRoots, baseUrl: modules },
      ...rest,
    );
  },
};

require("tslab/dist/main.js").startKernel({ configPath: process.argv[2], enableFindLocal: false });
