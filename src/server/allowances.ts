// How much each sender has used, of what the server lets one sender have.
import type { IncomingMessage } from 'node:http';

/** One subscriber has a whole IPv6 /64, so that is one sender. */
export function senderAt(address: string = ''): string {
  if (!address.includes(':') || address.includes('.')) return address.replace(/^::ffff:/i, '');
  const [head, tail] = [...address.split('::'), ''].map((part) => part.split(':').filter(Boolean));
  const gap = new Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0');
  return [...head, ...gap, ...tail]
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

/** Only the last address in X-Forwarded-For is the proxy's own word. */
export function senderOf({ headers, socket }: IncomingMessage, behindProxy: boolean): string {
  const forwarded = behindProxy
    ? String(headers['x-forwarded-for'] ?? '')
        .split(',')
        .at(-1)
        ?.trim()
    : '';
  return senderAt(forwarded || socket.remoteAddress);
}

const MOST_SENDERS = 100_000;

/** A token bucket for each sender. */
export class RateLimit {
  /** The sender heard from longest ago comes first, and is the first to be forgotten. */
  readonly #buckets = new Map<string, { tokens: number; at: number }>();

  constructor(
    readonly burst: number,
    readonly perSecond: number,
  ) {}

  allows(sender: string, now: number = performance.now()): boolean {
    const last = this.#buckets.get(sender) ?? { tokens: this.burst, at: now };
    const tokens = Math.min(this.burst, last.tokens + ((now - last.at) / 1000) * this.perSecond);
    this.#buckets.delete(sender);
    this.#buckets.set(sender, { tokens: tokens >= 1 ? tokens - 1 : tokens, at: now });
    if (this.#buckets.size > MOST_SENDERS) this.#buckets.delete(this.#buckets.keys().next().value as string);
    return tokens >= 1;
  }
}

/** Something that senders hold for a while and then give back. */
export class Budget {
  readonly #held = new Map<string, number>();
  #total = 0;

  constructor(
    readonly most: number,
    readonly mostForOne: number,
  ) {}

  /** A function that gives the amount back, or null if there is not that much left. */
  take(sender: string, amount: number): (() => void) | null {
    if (this.#total + amount > this.most || (this.#held.get(sender) ?? 0) + amount > this.mostForOne) return null;
    this.#add(sender, amount);
    return () => this.#add(sender, -amount);
  }

  #add(sender: string, amount: number): void {
    const held = (this.#held.get(sender) ?? 0) + amount;
    this.#total += amount;
    if (held > 0) this.#held.set(sender, held);
    else this.#held.delete(sender);
  }
}
