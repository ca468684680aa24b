/** Rewrites a WebAssembly module so that it hashes every value that could steer its timing. */
import binaryen from 'binaryen';

type Expression = string | Expression[];

const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals } = binaryen.Features;
const FEATURES = SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals;

/** Each observer returns its value, having mixed it and its place in the code into the trace. */
const OBSERVERS = `
  (global $trace (export "trace") (mut i64) (i64.const 0))
  (global $events (export "events") (mut i32) (i32.const 0))
  (func $mix (param $value i64)
    (global.set $trace
      (i64.rotl (i64.mul (i64.xor (global.get $trace) (local.get $value)) (i64.const 0x1e3779b97f4a7c15)) (i64.const 29))))
  (func $observe.i64 (param $value i64) (param $site i64) (result i64)
    (call $mix (local.get $site))
    (call $mix (local.get $value))
    (global.set $events (i32.add (global.get $events) (i32.const 1)))
    (local.get $value))
  (func $observe.i32 (param $value i32) (param $site i64) (result i32)
    (i32.wrap_i64 (call $observe.i64 (i64.extend_i32_u (local.get $value)) (local.get $site))))`;

function parse(text: string): Expression[] {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    else if (token === ')') open[open.length - 2].push(open.pop() as Expression[]);
    else open[open.length - 1].push(token);
  }
  return open[0];
}

const print = (node: Expression): string => (typeof node === 'string' ? node : `(${node.map(print).join(' ')})`);

/** Which operands of an instruction to observe. `select` counts as a branch, since an engine may make it one. */
function observed(name: string, operands: Expression[]): Expression[] {
  if (name === 'if' || /\.(load|store)/.test(name)) return operands.slice(0, 1);
  if (/^(br_if|br_table|select|call_indirect)$/.test(name)) return operands.slice(-1);
  if (/^memory\.|^i(32|64)\.(div|rem)_/.test(name)) return operands;
  return [];
}

export function assemble(text: string): Uint8Array<ArrayBuffer> {
  const module = binaryen.parseText(text);
  module.setFeatures(FEATURES);
  if (!module.validate()) throw new Error('The module is not valid.');
  return new Uint8Array(module.emitBinary());
}

export function instrument(code: Uint8Array): Uint8Array<ArrayBuffer> {
  let sites = 0;
  function rewrite(node: Expression): Expression {
    if (typeof node === 'string') return node;
    const name = `${node[0]}`;
    const parts = node.map(rewrite);
    const operands = parts.filter((part) => typeof part !== 'string' && !['result', 'type'].includes(`${part[0]}`));
    const watched = observed(name, operands);
    const observer = /^i64\.(div|rem)_/.test(name) ? '$observe.i64' : '$observe.i32';
    return parts.map((part) => (watched.includes(part) ? ['call', observer, part, ['i64.const', `${++sites}`]] : part));
  }
  const [module] = parse(binaryen.readBinary(code).emitText());
  return assemble(print([...rewrite(module), ...parse(OBSERVERS)]));
}

/** What an instrumented instance did during a call: how many events, and their hash. */
export function traceOf(exports: Record<'trace' | 'events', WebAssembly.Global>, call: () => unknown): string {
  exports.trace.value = 0n;
  exports.events.value = 0;
  call();
  if (exports.events.value === 0) throw new Error('The call never reached the instrumented code.');
  return `${exports.events.value}:${exports.trace.value}`;
}
