// Memory, from the bottom: constants and temporaries, the fixed-base tables, then a stack that lasts for one call.

const PAGE: usize = 65536;

let bottom: usize = (__heap_base + 63) & ~63;
let top: usize = bottom;
let highest: usize = bottom;

/** Where the constants and temporaries end. The host restores them after each call, which wipes the temporaries. */
export function staticEnd(): usize {
  return __heap_base;
}

/** The bytes are not cleared. */
export function allocate(size: usize): usize {
  const start = top;
  const end = (<u64>start + size + 63) & ~63;
  const missing = <i32>((end + PAGE - 1) / PAGE) - memory.size();
  if (end > <u64>i32.MAX_VALUE || (missing > 0 && memory.grow(missing) < 0)) unreachable();
  top = <usize>end;
  highest = max(highest, top);
  return start;
}

/** Frees an allocation and all later ones. */
export function free(start: usize): void {
  top = start;
}

/** Allocates for good. Only between calls. */
export function reserve(size: usize): usize {
  const start = allocate(size);
  bottom = top;
  return start;
}

/** Ends a call: frees the stack and zeroes all of it that was used. */
export function wipe(): void {
  memory.fill(bottom, 0, highest - bottom);
  top = highest = bottom;
}
