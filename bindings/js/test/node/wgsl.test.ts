import { readFile } from "node:fs/promises";

import { type System, wgsl } from "anosov/wgsl";
import { expect, test } from "vitest";

import { readModules } from "../../scripts/items.js";

test("the text is the module of the crate, for each system and each form of the tables", async () => {
  const modules = await readModules(await readFile(new URL("../../dist/anosov.wasm", import.meta.url)));
  expect(modules.map(({ system }) => system)).toEqual(["k8", "fast8"]);
  expect(wgsl()).toBe(modules[0].constant);
  for (const module of modules) {
    for (const tables of ["constant", "private"] as const) {
      expect(wgsl({ system: module.system as System, tables })).toBe(module[tables]);
    }
  }
});
