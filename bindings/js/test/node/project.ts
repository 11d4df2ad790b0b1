// A user's project outside the checkout, with the packed tarball installed in it.

import { execFile } from "node:child_process";
import { mkdir, mkdtemp, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

export const PACKAGE = join(import.meta.dirname, "../..");

/** Returns what the program prints. If it fails, the error has that too. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  // Under `npm test`, these would point npm back at the checkout.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.endsWith("_prefix")));
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout;
  } catch (cause) {
    throw new Error(`${String(cause)}${(cause as { stdout: string }).stdout}`, { cause });
  }
}

export async function createProject(): Promise<string> {
  const project = await mkdtemp(join(tmpdir(), "anosov-"));
  await writeFile(join(project, "package.json"), JSON.stringify({ type: "module" }));
  // The tarballs of the dependencies are made here too, so that this needs no registry.
  const pack = (folder: string) => run(project, "npm", "pack", "--ignore-scripts", "--silent", join(PACKAGE, folder));
  const tarballs = await Promise.all([".", "node_modules/@webgpu/types"].map(pack));
  await run(project, "npm", "install", "--offline", "--no-audit", ...tarballs.map((name) => `./${name.trim()}`));
  for (const library of ["three", "@types/three", "typegpu", "wesl"]) {
    const link = join(project, "node_modules", library);
    await mkdir(dirname(link), { recursive: true });
    await symlink(join(PACKAGE, "node_modules", library), link, "junction");
  }
  return project;
}
