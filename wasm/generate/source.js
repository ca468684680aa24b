/** What the generators share: the shape of a number, and ways to write AssemblyScript. */

export const LIMBS = 9;
export const BITS = 29;
export const TOP = LIMBS - 1;
export const MASK = `0x${(2 ** BITS - 1).toString(16)}`;

export const times = (length, make) => Array.from({ length }, (_, i) => make(i));

export const limb = (address, i) => `i64.load32_s(${address}, ${4 * i})`;
export const loadLimbs = (address) => times(LIMBS, (i) => `const ${address}${i} = ${limb(address, i)};`);
export const storeLimb = (i, value) => `i64.store32(out, ${value}, ${4 * i});`;

/** An exported function. A parameter without a type is an address. */
export function routine(name, parameters, result, ...body) {
  const typed = parameters.map((parameter) => (parameter.includes(':') ? parameter : `${parameter}: usize`));
  const lines = body.flat(Infinity).map((line) => `  ${line}\n`);
  return `export function ${name}(${typed.join(', ')}): ${result} {\n${lines.join('')}}`;
}

export const file = (...parts) => `// Written by wasm/generate. Do not edit.\n\n${parts.flat().join('\n\n')}\n`;
