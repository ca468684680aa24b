// The oracle for a false "valid". A changed record that still verifies must have the honest result, and the change must
// be on this list of what the specification leaves to the signer. No proof, ciphertext, key or total is on it.
import { expect } from 'vitest';

const FREE = [
  // Words, salts, and the county's own names for things.
  /\.(salt|reason|notes|auditors|auditors\[\]|code|batch|batches\[\])$/,
  /^state (listing entry \.(name|url)|plan blob \.(counties\[\]\.name|contests\[\]))/,
  // The order of a list that has none, and cards or batches that number nothing.
  /^(roll|envelopes) blob $/,
  /^packet (manifest \.(batches|admitted)|batches \.totals|joined \.batches)$/,
  /^(freeze blob \.localStyles(\[\]\.contests(\[\])?)?|state packet county \.(localStyles|manifest))$/,
  // What people counted or read, which only people can check. The risk is worked out again from it.
  /^(count entry|sign-off entry|envelopes entry \.(rejected|eligibilityProblem)|matching blob)/,
  /^packet round \.(papers|counts)/,
  /^state packet state-round \.answers\[\]\.signed$/,
  // Choices within the rules: the method, the dice, the sample's size, to count by hand, and to withhold a count.
  /^(freeze blob \.(method\.|audited\[\]\.assertions\[\]\.bet)|(state )?(seed entry \.dice|draw entry \.sizes\[\])|(state )?round entry \.outcomes\[\])/,
  /^state plan blob \.(risk$|riskLimit|audited\[\]\.(losses|assertions\[\]\.bet))/,
  /^state hand-count blob \.results\[\]\.count$/,
  // Devices work offline, so many orders are allowed, and a record may stop anywhere.
  / (moved|cut|added)$/,
  /^(state )?(count|round|hand-count) dropped$|^state listing repeated$/,
];

const resultOf = ({ ballots, tally, totals }) => ({ ballots, tally, totals });

/** A state may rename a contest or an option, and the report lists that for people to judge. */
const RENAMES = /^state plan blob \.contests\[\](\.options\[\])?\.name$/;
const unnamed = (totals) =>
  Object.values(totals)
    .map((votes) => Object.values(votes).toSorted().join())
    .toSorted();
const figuresOf = ({ ballots, tally, totals }) => [ballots, unnamed(tally), unnamed(totals)];

export function requireHarmless(change: string, honest, report): void {
  if (!FREE.some((free) => free.test(change))) throw new Error(`A record verified with this changed: ${change}`);
  if (!report.complete) return;
  const compared = RENAMES.test(change) ? figuresOf : resultOf;
  expect(compared(report)).toEqual(compared(honest));
  for (const { outcome, risk, statewide } of report.audit?.contests ?? []) {
    if (outcome === 'confirmed' && !statewide) expect(risk).toBeLessThanOrEqual(report.audit.riskLimit * (1 + 1e-9));
  }
}
