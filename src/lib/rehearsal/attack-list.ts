/** The adversaries that a rehearsal can face, and what each does. */
export const ATTACKS = {
  'flip-outcome': 'The kiosks change the winner of a contest electronically, and print honest papers.',
} as const;

export type AttackName = keyof typeof ATTACKS;

export const isAttack = (name: string): name is AttackName => Object.hasOwn(ATTACKS, name);
