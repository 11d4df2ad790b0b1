// The WGSL module as TypeGPU functions.

import tgpu, { d, type TgpuFn } from "typegpu";

import { type Adapter, factory, type ModuleOptions, type ShortName, type Signatures, STATE } from "./module.js";

/** The schema of a state. A buffer of `d.arrayOf(Anosov, count)` takes a generator's `states`. */
export const Anosov = d.struct({ older: d.vec4u, newer: d.vec4u }).$name("Anosov");
/** The schema of a generator's `prepareJump`. */
export const AnosovJump = d.struct({ lower: d.vec4u, upper: d.vec4u }).$name("AnosovJump");

const SCHEMAS = {
  [STATE]: d.ptrFn(Anosov),
  Anosov,
  AnosovJump,
  bool: d.bool,
  f32: d.f32,
  u32: d.u32,
  "vec2<f32>": d.vec2f,
  "vec3<f32>": d.vec3f,
  "vec4<f32>": d.vec4f,
  "vec2<u32>": d.vec2u,
  "vec3<u32>": d.vec3u,
  "vec4<u32>": d.vec4u,
  void: d.Void,
};

type Schemas = typeof SCHEMAS;
type SchemasOf<Types extends readonly (keyof Schemas)[]> = { -readonly [I in keyof Types]: Schemas[Types[I]] };

/** The functions of the module: `anosov_native_normal` is `nativeNormal`. */
export type Random = {
  [Name in keyof Signatures as ShortName<Name>]: TgpuFn<
    (...parameters: SchemasOf<Signatures[Name]["parameters"]>) => Schemas[Signatures[Name]["result"]]
  >;
};

const STRUCTS = { Anosov, AnosovJump };

const adapter: Adapter<unknown> = {
  structs: STRUCTS,
  // TypeGPU includes a declaration when a text names it, and puts nothing in the place of the name.
  declare(text, uses) {
    const names = Object.keys(uses).filter((name) => !(name in STRUCTS));
    return tgpu["~unstable"].declare([...names, text].join(" ")).$uses({ ...STRUCTS, ...uses });
  },
  wrap({ name, parameters, result }, declaration) {
    const schema = (type: string) => SCHEMAS[type as keyof Schemas];
    const list = parameters.map((_, index) => `p${String(index)}`).join(", ");
    const body = `(${list}) { declaration ${result === "void" ? "" : "return "}${name}(${list}); }`;
    return tgpu.fn(parameters.map(schema), schema(result))(body).$uses({ declaration }).$name(`call_${name}`);
  },
};

/** The functions of a system, for `"use gpu"` functions and for `$uses`. */
export const createRandom = factory(adapter) as (options?: ModuleOptions) => Random;
