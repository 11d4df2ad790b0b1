// What the tests of shaders compare with.

import { Generator, type System } from "anosov";

import { knownAnswers } from "../../page/answers.js";

export const SYSTEMS = ["k8", "fast8"] as const;

/** The first four words, or the first four normals, of the key 42, 0, 0. */
export function keyed(system: System, kind: "keyed" | "normals"): number[] {
  const answers = knownAnswers().filter((answer) => answer.system === system && answer.kind === kind);
  const values = answers.find(({ question }) => question.join() === "42,0,0")?.values ?? [];
  return values.slice(0, 4).map((text) => (kind === "normals" ? Math.fround(Number(text)) : Number(text)));
}

export const INVOCATIONS = 64;

/** The states of the invocations, and the first `count` normals of each after `skip` words. */
export async function trajectories(system: System, count: number, skip = 0n) {
  const rng = await Generator.create({ seed: 42, system });
  const normals = Array.from({ length: INVOCATIONS }, (_, invocation) => {
    const trajectory = rng.withTrajectory(invocation);
    trajectory.seek(skip);
    return [...trajectory.sample("normal", count, { dtype: "f32" })];
  });
  return { states: rng.states(INVOCATIONS), jump: rng.prepareJump(skip), normals };
}
