// The WGSL module as functions of TSL, the shading language of three.js's WebGPURenderer.

import { instancedArray, struct, wgsl, wgslFn } from "three/tsl";
import type { Node, StorageBufferNode } from "three/webgpu";

import { type Adapter, factory, type ModuleOptions, type ShortName, type Signatures, STATE } from "./module.js";

const Anosov = struct({ older: "uvec4", newer: "uvec4" }, "Anosov");
const AnosovJump = struct({ lower: "uvec4", upper: "uvec4" }, "AnosovJump");

/** A storage buffer with a generator's `states`. Each element is a state to draw from. */
export function stateArray(states: Uint32Array): StorageBufferNode<"struct"> {
  return structArray(states, Anosov);
}

/** A generator's `prepareJump`, as the argument of `jump`. */
export function jumpNode(jump: Uint32Array): Node {
  return structArray(jump, AnosovJump).element(0);
}

interface Results {
  Anosov: Node;
  bool: Node<"bool">;
  f32: Node<"float">;
  u32: Node<"uint">;
  "vec2<f32>": Node<"vec2">;
  "vec3<f32>": Node<"vec3">;
  "vec4<f32>": Node<"vec4">;
  "vec2<u32>": Node<"uvec2">;
  "vec3<u32>": Node<"uvec3">;
  "vec4<u32>": Node<"uvec4">;
  void: undefined;
}

type NodesOf<Types extends readonly string[]> = { -readonly [I in keyof Types]: Node | number };

/** The functions of the module: `anosov_native_normal` is `nativeNormal`. */
export type Random = {
  [Name in keyof Signatures as ShortName<Name>]: (
    ...parameters: NodesOf<Signatures[Name]["parameters"]>
  ) => Results[Signatures[Name]["result"]];
};

/** The parts of TSL that this file uses. Its published types do not cover structs. */
interface Variable {
  toVar(): Variable;
  assign(value: Variable): void;
}
type Call = (...parameters: unknown[]) => Variable;
const structArray = instancedArray as unknown as (words: Uint32Array, type: unknown) => StorageBufferNode<"struct">;
const code = wgsl as (text: string, includes: unknown[]) => unknown;
const native = wgslFn as unknown as (text: string, includes: unknown[]) => Call;

// TSL chooses the address space of a variable, so a pointer cannot be passed. A call takes a copy of
// the state and leaves the new one here, from where it is assigned back.
const latest = code("var<private> anosov_latest: Anosov;", [Anosov]);
const readLatest = native("fn anosov_read_latest() -> Anosov { return anosov_latest; }", [latest]);

const adapter: Adapter<unknown> = {
  structs: { Anosov, AnosovJump },
  declare: (text, uses) => code(text, Object.values(uses)),
  wrap({ name, parameters, result }, declaration) {
    const draws = parameters[0] === STATE;
    const inputs = parameters.map((type, i) => `p${String(i)}: ${type === STATE ? "Anosov" : type}`);
    const call = `${name}(${parameters.map((type, i) => (type === STATE ? "&state" : `p${String(i)}`)).join(", ")})`;
    // A call that has no result gives a dummy, so that it too can be fixed in place by `toVar`.
    const [type, value] = result === "void" ? ["u32", `0u; ${call}`] : [result, call];
    const body = draws
      ? `var state = p0; let value = ${value}; anosov_latest = state; return value;`
      : `return ${value};`;
    const text = `fn call_${name}(${inputs.join(", ")}) -> ${type} { ${body} }`;
    const wrapper = native(text, draws ? [declaration, latest] : [declaration]);

    return (...nodes: Variable[]) => {
      if (!draws) return result === "Anosov" ? wrapper(...nodes).toVar() : wrapper(...nodes);
      // TSL evaluates an expression where it is used. A variable makes the draw happen here, once.
      const drawn = wrapper(...nodes).toVar();
      nodes[0].assign(readLatest());
      return result === "void" ? undefined : drawn;
    };
  },
};

/** The functions of a system. Call them inside `Fn`; each draw updates the state that it is given. */
export const createRandom = factory(adapter) as (options?: ModuleOptions) => Random;
