// The typed arrays that hold samples.

import { classOf, show } from "./checks.js";
import { invalid } from "./error.js";

/** The array for each type of sample. The 16-bit floats come as their bits. */
export interface Arrays {
  u32: Uint32Array<ArrayBuffer>;
  i32: Int32Array<ArrayBuffer>;
  u64: BigUint64Array<ArrayBuffer>;
  i64: BigInt64Array<ArrayBuffer>;
  f16: Uint16Array<ArrayBuffer>;
  bf16: Uint16Array<ArrayBuffer>;
  f32: Float32Array<ArrayBuffer>;
  f64: Float64Array<ArrayBuffer>;
}

/** A type of sample, as in `--dtype`. */
export type Dtype = keyof Arrays;

const CLASSES: Record<Dtype, new (length: number) => Arrays[Dtype]> = {
  u32: Uint32Array,
  i32: Int32Array,
  u64: BigUint64Array,
  i64: BigInt64Array,
  f16: Uint16Array,
  bf16: Uint16Array,
  f32: Float32Array,
  f64: Float64Array,
};

/** The types that each class of array can hold. */
const DTYPES = new Map<string, Dtype[]>([["Float16Array", ["f16"]]]);
for (const [dtype, { name }] of Object.entries(CLASSES)) {
  DTYPES.set(name, [...(DTYPES.get(name) ?? []), dtype as Dtype]);
}

export function newArray(dtype: Dtype, count: bigint): Arrays[Dtype] {
  try {
    return new CLASSES[dtype](Number(count));
  } catch {
    throw invalid(`${show(count)} samples of type ${dtype} do not fit in one array`, "ask for them in parts");
  }
}

/** The type of the samples that fill `array`. It must be `wanted`, if that is given. */
export function dtypeOf(array: unknown, wanted: Dtype | undefined): Dtype {
  const name = classOf(array);
  const dtypes = DTYPES.get(name);
  if (!dtypes) {
    throw invalid(`samples cannot fill ${show(array)}`, `they fill ${[...DTYPES.keys()].join(", ")}`);
  }
  if (wanted === undefined && dtypes.length === 1) return dtypes[0];
  if (wanted !== undefined && dtypes.includes(wanted)) return wanted;
  throw invalid(`to fill a ${name}, the dtype must be ${dtypes.join(" or ")}, not ${show(wanted)}`);
}
