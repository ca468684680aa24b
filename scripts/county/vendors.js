// An invented county in each vendor's layout. A writer yields pieces of text, or a ZIP's members as [name, text].
const line = (cells) => `${cells.join()}\r\n`;
const padded = (number, digits) => String(number).padStart(digits, '0');
const isOvervote = ({ voteFor }, marked) => marked.length > voteFor;
const undervotes = ({ voteFor }, marked) => Math.max(0, voteFor - marked.length);
const over = (contests, cell) => contests.flatMap((contest) => contest.options.map((option) => cell(contest, option)));

const markCells = (contests, { votes }) =>
  contests.map((contest) => {
    const marked = votes.get(contest);
    return marked
      ? contest.options.map((option) => (marked.includes(option) ? 1 : 0)).join()
      : ','.repeat(contest.options.length - 1);
  });

function* dominionCsv({ election, contests, stacks }) {
  const ids = [
    'CvrNumber',
    'TabulatorNum',
    'BatchId',
    'RecordId',
    'ImprintedId',
    'CountingGroup',
    'PrecinctPortion',
    'BallotType',
  ];
  const blank = ids.map(() => '');
  yield line([election.title, '5.17.17.1', ...blank.slice(2), ...over(contests, () => '')]);
  yield line([...blank, ...over(contests, ({ name, voteFor }) => `${name} (Vote For=${voteFor})`)]);
  yield line([...blank, ...over(contests, (_, { name }) => name)]);
  yield line([...ids, ...over(contests, () => '')]);
  const row = (card) => {
    const { number, tabulator, batch, record, style } = card;
    const numbers = [number, tabulator, batch, record, `${tabulator}-${batch}-${record}`].map((id) => `="${id}"`);
    return line([...numbers, 'Mail', `Precinct ${style}`, `Type ${style}`, ...markCells(contests, card)]);
  };
  for (const cards of stacks()) yield cards.map(row).join('');
}

function* dominionJson({ election, contests, stacks }) {
  const list = (List) => JSON.stringify({ Version: '5.17.17.1', List });
  yield [
    'ContestManifest.json',
    list(contests.map(({ id, name, voteFor }) => ({ Description: name, Id: id, VoteFor: voteFor, NumOfRanks: 0 }))),
  ];
  yield [
    'CandidateManifest.json',
    list(
      over(contests, (contest, { id, name }) => ({
        Description: name,
        Id: id,
        ContestId: contest.id,
        Type: name === 'Write-in' ? 'WriteIn' : 'Regular',
      })),
    ),
  ];
  const session = ({ number, tabulator, batch, record, style, sheet, votes, noise }) => {
    const readings = [...votes].map(([contest, marked]) => {
      const isVote = !isOvervote(contest, marked);
      const marks = marked.map(
        ({ id }) =>
          `{"CandidateId":${id},"ManifestationId":${190000 + 400 * style + id},"PartyId":0,"Rank":1,"MarkDensity":${70 + ((noise >>> (id % 24)) % 31)},"IsAmbiguous":false,"IsVote":${isVote},"OutstackConditionIds":[]}`,
      );
      return `{"Id":${contest.id},"ManifestationId":${50000 + 100 * style + contest.id},"Undervotes":${undervotes(contest, marked)},"Overvotes":${isVote ? 0 : 1},"OutstackConditionIds":[],"Marks":[${marks}]}`;
    });
    const image = JSON.stringify(
      `D:\\NAS\\${election.title}\\Results\\Tabulator${padded(tabulator, 5)}\\Batch${batch}\\Images\\${padded(tabulator, 5)}_${padded(batch, 5)}_${padded(record, 6)}*.*`,
    );
    return `{"TabulatorId":${tabulator},"BatchId":${batch},"RecordId":${record},"CountingGroupId":2,"ImageMask":${image},"SessionType":"ScannedVote","VotingSessionIdentifier":"","UniqueVotingIdentifier":"","Original":{"PrecinctPortionId":${style},"BallotTypeId":${style},"IsCurrent":true,"Cards":[{"Id":${number},"KeyInId":${number},"PaperIndex":${sheet},"Contests":[${readings}],"OutstackConditionIds":[]}]}}`;
  };
  for (const cards of stacks())
    yield [
      `CvrExport_${cards[0].batch}.json`,
      `{"Version":"5.17.17.1","ElectionId":"${election.title}","Sessions":[${cards.map(session)}]}`,
    ];
}

function* ess({ contests, stacks }) {
  const seats = ({ voteFor }, cell) => Array.from({ length: voteFor }, (_, seat) => cell(seat));
  const headings = contests.flatMap((contest) => seats(contest, (seat) => (seat === 0 ? contest.name : '')));
  yield line(['Cast Vote Record', 'Batch', 'Ballot Status', 'Tabulator CVR', 'Precinct', 'Ballot Style', ...headings]);
  const row = ({ number, tabulator, batch, style, votes }) => {
    const cells = contests.map((contest) => {
      const marked = votes.get(contest);
      if (!marked) return ','.repeat(contest.voteFor - 1);
      return seats(contest, (seat) =>
        isOvervote(contest, marked) ? 'overvote' : (marked[seat]?.name ?? 'undervote'),
      ).join();
    });
    return line([
      number,
      batch,
      'Not Reviewed',
      padded(tabulator, 4) + padded(number % 1e6, 6),
      `Precinct ${style}`,
      `Style ${style}`,
      ...cells,
    ]);
  };
  for (const cards of stacks()) yield cards.map(row).join('');
}

function* clearBallot({ contests, stacks }) {
  const headings = over(
    contests,
    (contest, { id, name }) => `Choice_${id}_1:${contest.name}:Vote For ${contest.voteFor}:${name}:Non-Partisan`,
  );
  yield line([
    'RowNumber,BoxID,BoxPosition,BallotID,PrecinctID,BallotStyleID,PrecinctStyleName,ScanComputerName,Status,Remade',
    ...headings,
  ]);
  const row = (card) => {
    const { number, tabulator, batch, record, style } = card;
    const ids = [
      number,
      batch,
      record,
      `${batch}+${10000 + 2 * record - 1}`,
      style,
      style,
      `Precinct ${style}`,
      `ScanStation${tabulator}`,
    ];
    return line([...ids, 0, 0, ...markCells(contests, card)]);
  };
  for (const cards of stacks()) yield cards.map(row).join('');
}

/** Looks random, as a real one does, and so packs as badly. */
function guid(number) {
  const hex = [1, 2, 3, 4].map((i) =>
    padded((Math.imul(Math.imul(number + i, 0x9e3779b1) >>> i, 0x85ebca6b) >>> 0).toString(16), 8),
  );
  return hex.join('').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function* hart({ contests, stacks }) {
  const options = new Map(
    over(contests, (_, option) => [
      option,
      option.name === 'Write-in'
        ? `<Option><Id>${guid(1000 + option.id)}</Id><Value>1</Value><WriteInData><Text /><ImageId>?</ImageId><WriteInDataStatus>Unresolved</WriteInDataStatus></WriteInData></Option>`
        : `<Option><Name>${option.name}</Name><Id>${guid(1000 + option.id)}</Id><Value>1</Value></Option>`,
    ]),
  );
  const ids = new Map(contests.map((contest) => [contest, guid(contest.id)]));
  for (const cards of stacks()) {
    for (const { number, batch, record, style, sheet, votes } of cards) {
      const readings = [...votes].map(([contest, marked]) => {
        const marks =
          marked.length > 0
            ? `<Options>${marked.map((option) => options.get(option).replace('?', () => guid(number + 2e7))).join('')}</Options>`
            : '<Options />';
        const unused = undervotes(contest, marked);
        const flag = isOvervote(contest, marked) ? '<Overvoted />' : unused ? `<Undervotes>${unused}</Undervotes>` : '';
        return `<Contest><Name>${contest.name}</Name><Id>${ids.get(contest)}</Id>${marks}${flag}</Contest>`;
      });
      const id = guid(10000 + number);
      yield [
        `${sheet + 1}_${id}.xml`,
        `\ufeff<?xml version="1.0" encoding="utf-8"?><Cvr xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns="http://tempuri.org/CVRDesign.xsd"><Contests>${readings.join('')}</Contests><BatchSequence>${record}</BatchSequence><SheetNumber>${sheet + 1}</SheetNumber><PrecinctSplit><Name>${style}</Name><Id>${guid(5000 + style)}</Id></PrecinctSplit><BatchNumber>${batch}</BatchNumber><CvrGuid>${id}</CvrGuid></Cvr>`,
      ];
    }
  }
}

function* nist({ election, contests, stacks }) {
  const cvr = ({ number, tabulator, batch, record, style, votes }) => {
    const readings = [...votes].map(([contest, marked]) => {
      const spoiled = isOvervote(contest, marked);
      const marks = marked.map(
        ({ id }) =>
          `{"@type":"CVR.CVRContestSelection","ContestSelectionId":"cs-${id}","SelectionPosition":[{"@type":"CVR.SelectionPosition","HasIndication":"yes","IsAllocable":"${spoiled ? 'no' : 'yes'}","NumberVotes":1}]}`,
      );
      return `{"@type":"CVR.CVRContest","ContestId":"cc-${contest.id}","CVRContestSelection":[${marks}],"Overvotes":${spoiled ? contest.voteFor : 0},"Undervotes":${undervotes(contest, marked)}}`;
    });
    return `{"@type":"CVR.CVR","BallotAuditId":"${tabulator}-${batch}-${record}","BallotStyleId":"${style}","BatchId":"${batch}","BatchSequenceId":${record},"CreatingDeviceId":"${tabulator}","CurrentSnapshotId":"s-${number}","ElectionId":"e","CVRSnapshot":[{"@id":"s-${number}","@type":"CVR.CVRSnapshot","Type":"original","CVRContest":[${readings}]}]}`;
  };
  yield '{"@type":"CVR.CastVoteRecordReport","CVR":[';
  let stack = 0;
  for (const cards of stacks()) yield `${stack++ > 0 ? ',' : ''}${cards.map(cvr)}`;
  const Contest = contests.map(({ id, name, voteFor, options }) => ({
    ...{ '@id': `cc-${id}`, '@type': 'CVR.CandidateContest', Name: name, VotesAllowed: voteFor },
    ContestSelection: options.map((option) => ({
      ...{ '@id': `cs-${option.id}`, '@type': 'CVR.CandidateSelection' },
      ...(option.name === 'Write-in' ? { IsWriteIn: true } : { CandidateIds: [`c-${option.id}`] }),
    })),
  }));
  const Candidate = over(contests, (_, { id, name }) => ({ '@id': `c-${id}`, '@type': 'CVR.Candidate', Name: name }));
  yield `],"Election":[${JSON.stringify({ '@id': 'e', '@type': 'CVR.Election', Name: election.title, Candidate, Contest })}],"Version":"1.0.0"}`;
}

/** `tabulators` says whether the layout names a batch's tabulator. */
export const VENDORS = {
  'dominion-csv': { file: 'cvrs.csv', write: dominionCsv, tabulators: true },
  'dominion-json': { file: 'cvrs.zip', write: dominionJson, tabulators: true },
  ess: { file: 'cvrs.csv', write: ess, tabulators: false },
  'clear-ballot': { file: 'cvrs.csv', write: clearBallot, tabulators: false },
  hart: { file: 'cvrs.zip', write: hart, tabulators: false },
  nist: { file: 'cvrs.json', write: nist, tabulators: true },
};
