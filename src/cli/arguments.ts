// Readers of the values that options take.
import { InvalidArgumentError } from 'commander';

export const whole =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

export function share(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be a share from 0 to 1, such as 0.05.');
}

export function partOf(text: string): { part: number; of: number } {
  const [part, of] = (/^(\d{1,4})\/(\d{1,4})$/.exec(text) ?? []).slice(1).map(Number);
  if (part >= 1 && part <= of) return { part, of };
  throw new InvalidArgumentError('It must be a part and the number of parts, such as 2/5.');
}

export const several = (value: string, earlier: string[] = []): string[] => [...earlier, value];
