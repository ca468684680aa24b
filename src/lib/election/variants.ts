// The paper's variants, as choices in one definition.
import type { Definition } from './definition';

export const VARIANTS = ['mail', 'ballot-box', 'oneaudit', 'vault', 'sub', 'batch'] as const;
export type Variant = (typeof VARIANTS)[number];

/** Whether papers of this style are printed with a serial number. */
export const printsSerial = ({ variant, styles }: Definition, style: number): boolean =>
  variant !== 'batch' && !styles[style].sub;

/** The choices can be combined. This names the one that changes the most. */
export function variantOf({ variant, styles, ballotBox }: Definition): Variant {
  if (variant === 'vault' || variant === 'batch') return variant;
  return styles.some(({ sub }) => sub) ? 'sub' : (variant ?? (ballotBox ? 'ballot-box' : 'mail'));
}

/** The same election under just this variant, in every style. */
export const withVariant = (definition: Definition, variant: Variant): Definition => ({
  ...definition,
  styles: definition.styles.map((style) => ({ ...style, sub: variant === 'sub' || undefined })),
  ballotBox: variant === 'ballot-box' || undefined,
  variant: variant === 'oneaudit' || variant === 'vault' || variant === 'batch' ? variant : undefined,
});
