/** Up to `count` items of a sequence that may be endless, after the first `skip`. */
export function take<T>(items: Iterator<T>, count: number, skip = 0): T[] {
  const taken: T[] = [];
  while (taken.length < skip + count) {
    const { done, value } = items.next();
    if (done) break;
    taken.push(value);
  }
  return taken.slice(skip);
}
