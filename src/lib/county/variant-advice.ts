// Which of the paper's variants suits a county. docs/variants.md gives the reasons in full.
import { sum } from '../base/lists';
import { counted } from '../base/words';
import type { Definition } from '../election/definition';
import { printsSerial } from '../election/variants';
import { styleIndices, type RollDraft } from '../roll/draft';

/** How the county audits its own ballots. `undivided` is by single ballots, with no remote total ever published. */
export type AuditKind = 'ballots' | 'undivided' | 'batches';

export interface Choices {
  variant: Definition['variant'];
  /** By style. */
  sub: boolean[];
  pack: boolean;
}

export interface Advice extends Choices {
  reasons: string[];
}

/** With a tenth of the mail lost, a style this many times the minimum group loses a whole group. */
const ONEAUDIT_GROUPS = 10;
/** Below this the mix is quick in any case. */
const PACKING_VOTERS = 1000;

export const choicesOf = ({ variant, styles, pack = false }: Definition): Choices => ({
  ...{ variant, pack },
  sub: styles.map(({ sub = false }) => sub),
});

export const choosing = (definition: Definition, { variant, sub, pack }: Choices): Definition => ({
  ...{ ...definition, variant, pack: pack || undefined },
  styles: definition.styles.map((style, i) => ({ ...style, sub: sub[i] || undefined })),
});

export const follows = ({ variant, styles, pack = false }: Definition, choices: Choices): boolean =>
  variant === choices.variant && pack === choices.pack && styles.every(({ sub = false }, i) => sub === choices.sub[i]);

export const hasSerials = (definition: Definition): boolean =>
  definition.styles.some((_, style) => printsSerial(definition, style));

/** Whether it is settled in advance that local ballots will join the remote ones. */
export const joinsLocal = ({ variant, styles }: Definition): boolean =>
  variant === 'vault' || variant === 'batch' || styles.some(({ sub }) => sub);

/** By style: the voters on the roll, with or without a card so far. */
export function rollSizes(roll: RollDraft, definition: Definition): number[] {
  const [styles, sizes] = [styleIndices(roll, definition), definition.styles.map(() => 0)];
  for (const voter of roll.voters) {
    const style = styles.get(voter.style);
    if (style !== undefined) sizes[style]++;
  }
  return sizes;
}

/** Such as "VAULT, with Sub-MERGE in 3 styles, packed". */
export function variantWords(definition: Definition): string {
  const { variant, styles, pack } = definition;
  if (variant === 'batch') return 'Batch-MERGE';
  const subs = styles.filter(({ sub }) => sub).length;
  if (subs === styles.length) return `${variant === 'vault' ? 'VAULT, with ' : ''}Sub-MERGE in every style`;
  const name = variant ? { oneaudit: 'ONEAudit', vault: 'VAULT' }[variant] : 'Plain MERGE';
  return `${name}${subs > 0 ? `, with Sub-MERGE in ${counted(subs, 'style')}` : ''}${pack ? ', packed' : ''}`;
}

/** Null where the advice depends on a roll, and there is none. */
export function adviceFor(definition: Definition, sizes: readonly number[], audit: AuditKind): Advice | null {
  if (audit === 'batches') {
    const reasons = ['Batch-MERGE is the only variant that needs no cast vote record for each local ballot.'];
    return { variant: 'batch', sub: sizes.map(() => false), pack: false, reasons };
  }
  if (sum(sizes) === 0) return null;
  const least = definition.waiveMinimumGroup ? 0 : definition.minimumGroup;
  const sub = sizes.map((size) => size < least);
  const large = sizes.filter((size) => size >= least);
  const small = sizes.length - large.length;
  const losesGroups = !definition.ballotBox && least > 0 && large.some((size) => size >= ONEAUDIT_GROUPS * least);
  // Where every style is pooled, no remote total is left for a vault to hide.
  const variant = audit === 'undivided' && large.length > 0 ? 'vault' : losesGroups ? 'oneaudit' : undefined;
  const pack = sum(large) >= PACKING_VOTERS;
  const near = large.filter((size) => size < 2 * least).length;
  const have = (styles: number): string => `${counted(styles, 'style')} ${styles === 1 ? 'has' : 'have'}`;
  const reasons = [
    variant === 'vault' && 'VAULT decrypts only the total of local and remote ballots together.',
    audit === 'undivided' &&
      !variant &&
      'Sub-MERGE alone keeps the remote total secret, with far less to encrypt than VAULT.',
    small > 0 &&
      `${have(small)} fewer than ${least} voters on the roll, too few to hide a voter. Sub-MERGE counts such a style together with local ballots, and prints no serial number that it would never use.`,
    large.length > 0 &&
      (least > 0
        ? `${have(large.length)} at least ${least} voters. Matching each paper to its own electronic ballot keeps the audit smallest.`
        : 'The minimum group is waived, so each paper is matched to its own electronic ballot.'),
    near > 0 &&
      `${large.length === 1 ? 'That style has' : `Of those, ${have(near)}`} fewer than ${2 * least}, though. If under ${least} vote in a style, the seal pools it: its ballots are then counted only together with local ones.`,
    variant === 'oneaudit' &&
      `A style is large enough for ${least} envelopes to get lost. ONEAudit then decrypts those ballots only as one sum.`,
    pack && `Up to ${counted(sum(large), 'ballot')} will be mixed, and packing makes that quicker.`,
  ].filter((reason) => reason !== false);
  return { variant, sub, pack, reasons };
}
