// The WGSL module as text. This entry point loads no WebAssembly.

import { checkOptions, show } from "./checks.js";
import { invalid } from "./error.js";
import { type FunctionName, HEADER } from "./generated/items.js";
import { itemsOf, type ModuleOptions } from "./module.js";

export type { FunctionName, System } from "./generated/items.js";

export interface WgslOptions extends ModuleOptions {
  /** The text has only these functions and what they use. The default is all of them. */
  functions?: readonly FunctionName[];
  /**
   * How the tables of the exact normal and exponential are declared. The bits are the same. The default
   * is `constant`. Use `private` where wgpu runs on Vulkan, as in Deno and Firefox on Linux.
   */
  tables?: "constant" | "private";
}

/** The module, to join to your own source. */
export function wgsl(options: WgslOptions = {}): string {
  checkOptions(options, ["system", "functions", "tables"]);
  const { tables = "constant" } = options;
  if (!["constant", "private"].includes(tables)) {
    throw invalid(`the tables must be "constant" or "private", not ${show(tables)}`);
  }
  const items = itemsOf(options.system);
  const offered = [...items.values()].filter((item) => item.isPublic).map((item) => item.name);
  const wanted: unknown = options.functions ?? offered;
  if (!Array.isArray(wanted)) throw invalid(`the functions must be an array of names, not ${show(wanted)}`);

  const used = new Set<string>();
  for (const name of wanted as string[]) {
    if (!offered.includes(name)) throw invalid(`${show(name)} is not in the module`, `it has ${offered.join(", ")}`);
    used.add(name);
  }
  // The loop also visits the names that it adds.
  for (const name of used) items.get(name)?.uses.forEach((other) => used.add(other));
  const texts = [...items.values()]
    .filter(({ name }) => used.has(name))
    .map(({ text, isTable }) => (isTable && tables === "private" ? text.replace(/^const /m, "var<private> ") : text));
  return HEADER + texts.join("\n");
}
