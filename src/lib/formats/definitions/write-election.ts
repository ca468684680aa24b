import type { Definition } from '../../election/definition';

/** Our own election JSON, which reads back as the same definition. */
export function electionText(definition: Definition): string {
  const { title, jurisdiction, date, returnAddress, contests, styles, minimumGroup, waiveMinimumGroup } = definition;
  const file = {
    format: 1,
    title,
    jurisdiction: jurisdiction || undefined,
    date: date || undefined,
    returnAddress: returnAddress.length > 0 ? returnAddress : undefined,
    contests: contests.map(({ id, name, party, voteFor, options }) => ({
      ...{ id, name, party: party || undefined, voteFor },
      options: options.map(({ id, name, writeIn }) => ({ id, name, writeIn })),
    })),
    styles: styles.map(({ id, contests: carried }) => ({ id, contests: carried.map((i) => contests[i].id) })),
    minimumGroup,
    waiveMinimumGroup,
    riskLimit: definition.riskLimit / 1000,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
