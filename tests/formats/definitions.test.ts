import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { wordsIn } from '../../src/lib/election/wording';
import { electionText } from '../../src/lib/formats/definitions/write-election';
import { readAs, readDefinition } from '../../src/lib/formats/read';
import { hasSharedData, sharedData } from '../support/shared';
import { file, lines, refusal, withLimits } from './support';

const read = (content) => readDefinition(file(content));
const names = ({ options }) => options.map(({ name }) => name);

describe('a NIST ballot definition', () => {
  const text = (english) => ({
    Text: [
      { Content: `¡${english}!`, Language: 'es' },
      { Content: english, Language: 'en-US' },
    ],
  });
  const council = {
    ...{ '@id': 'c', '@type': 'BallotDefinition.CandidateContest', Name: 'Council', VotesAllowed: 2 },
    ContestOption: [
      { '@id': 'w', IsWriteIn: true },
      { '@id': 'ab', CandidateIds: ['a', 'b'] },
    ],
  };
  const measure = {
    '@id': 'm',
    Name: 'Measure',
    FullText: text('Shall it?'),
    ContestOption: [{ '@id': 'y', Selection: text('Yes') }],
  };
  const style = (Value, ...ids) => ({
    ExternalIdentifier: [{ Value }],
    OrderedContent: [{ OrderedContent: ids.map((ContestId) => ({ ContestId })) }],
  });
  const nist = (changes = {}) => ({
    '@type': 'BallotDefinition.BallotDefinition',
    Election: [
      {
        ...{ Name: text('General'), StartDate: '2028-10-20', EndDate: '2028-11-07-05:00' },
        Candidate: ['a', 'b'].map((id) => ({ '@id': id, BallotName: text(id.toUpperCase()) })),
        ...{ Contest: [council, measure], BallotStyle: [style('007', 'm', 'c')], ...changes },
      },
    ],
  });

  test('gives English names, tickets and a write-in line for each seat, and says what does not carry over', async () => {
    const { definition, warnings } = await read(nist());
    expect(definition).toMatchObject({
      title: 'General',
      date: '2028-11-07',
      styles: [{ id: '007', contests: [0, 1] }],
    });
    expect(definition.contests.map(names)).toEqual([['A / B', 'Write-in 1', 'Write-in 2'], ['Yes']]);
    expect(warnings).toEqual([
      expect.stringMatching(/order.*"007"/),
      'f: the Spanish ballot has no translation of "Council", "Write-in 1", "Write-in 2", "Measure".',
    ]);
  });

  test('keeps wording, parties and every language', async () => {
    const Candidate = ['a', 'b'].map((id) => ({ '@id': id, BallotName: text(id.toUpperCase()), PartyId: 'g' }));
    const ContestOption = [
      council.ContestOption[1],
      { '@id': 'a', CandidateIds: ['a'], EndorsementPartyIds: ['g', 'r'] },
    ];
    const Contest = [
      { ...council, ContestOption, BallotTitle: text('City Council') },
      { ...measure, FullText: undefined, SummaryText: text('In short') },
    ];
    const Party = ['Green', 'Red'].map((name) => ({ '@id': name[0].toLowerCase(), Name: text(name) }));
    const { definition, warnings } = await read({ ...nist({ Candidate, Contest }), Party });
    expect(definition.contests).toMatchObject([
      { options: [{ party: 'Green' }, { party: 'Green, Red' }] },
      { text: 'In short' },
    ]);
    const spanish = ['Council', 'A / B', 'Green, Red', 'In short'].map((text) => wordsIn(definition, 'es')(text).text);
    expect(spanish).toEqual(['¡City Council!', '¡A! / ¡B!', '¡Green!, ¡Red!', '¡In short!']);
    expect(warnings[0]).toContain('voters see the name "Council", not the ballot title "City Council"');
  });

  test('is in the language of its name, if that has no English', async () => {
    const { definition } = await read(nist({ Name: { Text: [{ Content: 'Generales', Language: 'es' }] } }));
    expect(definition).toMatchObject({ title: 'Generales', language: 'es', translations: [{ language: 'en' }] });
    expect(definition.contests[1].text).toBe('¡Shall it?!');
  });

  test.each([
    [
      { PassageThreshold: text('A two-thirds majority') },
      ['Yes', 'No'],
      { numerator: 2, denominator: 3 },
      /at least 2\/3 for "Yes"/,
    ],
    [{ PassageThreshold: text('60%') }, ['No', 'Yes'], undefined, /needs "60%" to pass, which is not carried over/],
    [{ PassageThreshold: text('60% of all registered') }, ['Yes', 'No'], undefined, /not carried over/],
    [{ VoteVariation: 'super-majority' }, ['Yes', 'No'], undefined, /needs a supermajority to pass/],
    [{ PassageThreshold: text('Simple majority') }, ['Yes', 'No'], undefined, /^f: contests appear/],
  ])('takes a supermajority only where it is sure, case %#', async (change, answers, threshold, warning) => {
    const ContestOption = answers.map((answer) => ({ '@id': answer, Selection: text(answer) }));
    const { definition, warnings } = await read(nist({ Contest: [council, { ...measure, ContestOption, ...change }] }));
    expect(definition.contests[1].threshold).toEqual(threshold);
    expect(warnings[0]).toMatch(warning);
  });

  test.each([
    [{ VoteVariation: 'rcv' }, 'ranked'],
    [{ RanksAllowed: 3 }, 'ranked'],
    [{ VoteVariation: 'cumulative' }, 'cumulative voting'],
    [{ '@type': 'BallotDefinition.StraightPartyContest' }, 'straight-party'],
  ])('names a contest that cannot be run, and a style left empty: %o', async (change, kind) => {
    const changes = {
      Contest: [{ ...council, ...change }, measure],
      BallotStyle: [style('1', 'c', 'm'), style('2', 'c')],
    };
    const { definition, leftOut, warnings } = await read(nist(changes));
    expect(leftOut).toEqual([{ name: 'Council', kind }]);
    expect(definition.styles).toEqual([{ id: '1', contests: [0] }]);
    expect(warnings.join()).toMatch(/"Council" is left out.*not kept: "2"/);
  });

  test('follows a stated sequence, and warns of rotation', async () => {
    const Contest = [
      { ...council, SequenceOrder: 2, HasRotation: true },
      { ...measure, SequenceOrder: 1 },
    ];
    const { definition, warnings } = await read(nist({ Contest }));
    expect(definition.contests.map(({ id }) => id)).toEqual(['m', 'c']);
    expect(warnings[0]).toContain('rotation is lost: "Council"');
  });

  test.each([
    [{ BallotStyle: [style('1', 'x')] }, /OrderedContent\[0\].ContestId: there is no contest with the ID "x"/],
    [{ Candidate: [] }, /CandidateIds\[0\]: there is no candidate/],
    [{ Contest: [council, council] }, /Contest\[1\].@id: another contest/],
    [{ Contest: [{ ...council, VotesAllowed: undefined }] }, /VotesAllowed: the number to vote for is missing/],
    [{ Contest: [{ ...council, VotesAllowed: 1.5 }] }, /"1.5" is not a whole number/],
    [{ Contest: [{ ...council, Name: {} }] }, /Name: this must be text/],
    [{ Contest: [{ ...council, ContestOption: [{ '@id': 'o' }] }] }, /names no candidate/],
    [{ Contest: [{ ...council, ContestOption: [{ IsWriteIn: 'maybe' }] }] }, /neither true nor false/],
    [{ Contest: [7] }, /Contest\[0\]: this must be one record/],
    [{ Name: { Text: [{ Content: 'A', Language: 'Klingon' }] } }, /Language: "Klingon" is not a language tag/],
    [{ EndDate: '2028-02-30' }, /EndDate: .*not a date/],
    [{ BallotStyle: [] }, /number of ballot styles/],
  ])('refuses case %#: $1', async (changes, message) => {
    expect(await refusal(read(nist(changes)))).toMatch(message);
  });

  test.each([
    ['<BallotDefinition>\n<Election></BallotDefinition>', /not valid XML.*line 2/],
    ['<BallotDefinition><Election/>', /not valid XML/],
    ['<!DOCTYPE b [<!ENTITY e "x">]><BallotDefinition>&e;</BallotDefinition>', /not valid XML/],
    ['<BallotDefinition><Election/><Election/></BallotDefinition>', /one election, not 2/],
    [`<BallotDefinition>${'<a>'.repeat(40)}${'</a>'.repeat(40)}</BallotDefinition>`, /nested more than 32/],
  ])('refuses XML case %#: $1', async (xml, message) => {
    expect(await refusal(read(xml))).toMatch(message);
  });

  test('in XML is refused past the limit on size', async () => {
    expect(await withLimits({ jsonBytes: 10 }, () => refusal(read('<BallotDefinition/>')))).toMatch(/XML is larger/);
  });
});

describe('a VotingWorks election', () => {
  const mayor = { type: 'candidate', title: 'Mayor', districtId: 'd', seats: 1, candidates: [{ id: 'a', name: 'A' }] };
  const election = (changes = {}) => ({
    ...{ title: 'Primary', county: { name: 'Example County' }, date: '2028-03-07T00:00:00-08:00' },
    districts: [{ id: 'd' }, { id: 'e' }],
    parties: ['Red', 'Blue'].map((name) => ({ id: name[0], name })),
    contests: [
      { ...mayor, id: 'r', partyId: 'R', seats: 2, allowWriteIns: true },
      { ...mayor, id: 'b', partyId: 'B' },
      { id: 'm', type: 'yesno', title: 'Measure', districtId: 'e' },
      { id: 's', type: 'straight-party', title: 'Party' },
    ],
    ballotStyles: [
      { id: 'R', districts: ['d', 'e'], partyId: 'R' },
      { id: 'B', districts: ['d'], partyId: 'B' },
      { id: 'N', districts: ['d', 'e'] },
    ],
    ...changes,
  });

  test('gives each style the contests of its districts and party, and saves as our own JSON', async () => {
    const { definition, leftOut } = await read(election());
    expect(definition).toMatchObject({ jurisdiction: 'Example County', date: '2028-03-07' });
    expect(definition.styles.map(({ contests }) => contests)).toEqual([[0, 2], [1], [2]]);
    expect(definition.contests.map(({ party }) => party)).toEqual(['Red', 'Blue', '']);
    expect(definition.contests.map(names)).toEqual([['A', 'Write-in 1', 'Write-in 2'], ['A'], ['Yes', 'No']]);
    expect(leftOut).toEqual([{ name: 'Party', kind: 'straight-party' }]);
    expect((await readAs('election', file(electionText(definition)))).definition).toEqual(definition);
  });

  test('keeps wording, parties and every language, and joins styles that differ only in language', async () => {
    const candidates = [{ id: 'a', name: 'A', partyIds: ['R', 'B'] }];
    const question = { type: 'yesno', districtId: 'd', title: 'Levy', yesOption: { id: 'y', label: 'Yes' } };
    const { definition, warnings } = await read(
      election({
        _lang: { ko: { title: '예비 선거' } },
        contests: [
          { ...mayor, id: 'r', candidates },
          { ...question, id: 'm', description: '<p>Tax</p><p><u>now</u></p>' },
          { ...question, id: 'n' },
        ],
        ballotStyles: ['en', 'es-US'].map((tag) => ({ id: `1_${tag}`, groupId: '1', districts: ['d'] })),
        ballotStrings: {
          officialInitials: 'Initials',
          en: { electionTitle: 'Primary' },
          'es-US': {
            ...{ electionTitle: 'Primarias', countyName: 'Condado', candidateName: { a: 'A' } },
            ...{ contestTitle: { r: 'Alcalde', m: 'Tasa', n: 'Leva' }, partyName: { R: 'Rojo', B: 'Azul' } },
            ...{ contestDescription: { m: '<p>Gravar</p><p>ya</p>' }, contestOptionLabel: { y: 'Sí' } },
          },
        },
      }),
    );
    expect(definition.styles).toEqual([{ id: '1', contests: [0, 1, 2] }]);
    expect(JSON.parse(electionText(definition)).translations).toEqual({
      ko: { Primary: '예비 선거' },
      'es-US': {
        ...{ Primary: 'Primarias', 'Example County': 'Condado', Mayor: 'Alcalde', 'Red, Blue': 'Rojo, Azul' },
        ...{ Levy: 'Tasa', 'Tax\n\nnow': 'Gravar\n\nya', Yes: 'Sí' },
      },
    });
    expect(warnings.join()).toMatch(
      /"Levy" has underlining.*only in language.*several .* translations of "Levy".*no translation of "No"/,
    );
  });

  test.each([
    [{ districts: [{ id: 'd' }] }, /contests\[2\].districtId: there is no district with the ID "e"/],
    [{ parties: [] }, /partyId: there is no party/],
    [{ contests: [{ ...mayor, seats: undefined }] }, /seats: the number to vote for is missing/],
    [{ contests: [{ ...mayor, candidates: undefined }] }, /candidates: this must be a list/],
    [{ title: '' }, /title: this is missing/],
  ])('refuses case %#: $1', async (changes, message) => {
    expect(await refusal(read(election(changes)))).toMatch(message);
  });
});

test.skipIf(!hasSharedData).each([
  ['votingworks/general.json', 'Federalist', 8, 'judicial branch?\n\na. Article III'],
  ['nist/bd-gen-03.xml', 'Republican', 2, 'Shall the proposed amendment to Article XIV'],
])('%s keeps its parties and wording', async (path, party, measures, words) => {
  const { contests } = (await read(readFileSync(sharedData('county', path)))).definition;
  const texts = contests.flatMap(({ text }) => text ?? []);
  expect(contests[0].options[0].party).toBe(party);
  expect(texts).toHaveLength(measures);
  expect(texts.join()).toContain(words);
});

describe('a definition from a CVR export', () => {
  const [council, ranked] = ['Council (Vote For=2)', '"Mayor (Number of positions=1, Number of ranks=2)"'];
  const cards = ['Long,1,0,0,,,', 'Long,,,,1,,', 'Long,1,0,0,1,,', 'Mixed,1,0,0,1,,', 'Mixed,,,,1,1,', 'Ranked,,,,,,1'];
  const cvr = lines(
    'Test deck,5.2.16.1',
    `,,,,,${council},${council},${council},Measure (Vote For=1),Levy (Vote For=1),${ranked}`,
    ',,,,,A,Write-in,Q,Yes,For,B(1)',
    'CvrNumber,TabulatorNum,BatchId,RecordId,BallotType,,,,,,',
    ...cards.map((card, i) => `${i},1,1,${i},${card}`),
  );

  test('joins the sheets of one ballot, and names what needs a decision', async () => {
    const { definition, leftOut, warnings } = await read(cvr);
    expect(definition.title).toBe('Test deck');
    expect(definition.styles).toEqual([
      { id: 'Long', contests: [0, 1] },
      { id: 'Mixed #1', contests: [0, 1] },
      { id: 'Mixed #2', contests: [1, 2] },
    ]);
    expect(names(definition.contests[0])).toEqual(['A', 'Q', 'Write-in 1', 'Write-in 2']);
    expect(leftOut).toEqual([{ name: 'Mayor', kind: 'ranked' }]);
    expect(warnings.join()).toMatch(/one ballot: "Long".*write-in candidates.*"Q".*not kept: "Ranked"/);
    expect((await readAs('cvr', file(cvr), { election: definition })).votes.cards).toHaveLength(6);
  });

  test('is not made from a manifest', async () => {
    expect(await refusal(read('Batch,Number of Ballots\nA,3'))).toMatch(/manifest, not an election definition/);
  });
});
