// An invented county: two-sheet ballots in 60 styles, and cards in batches of 200.
const BATCH = 200;
const TABULATORS = 8;
const DISTRICTS = 60;

/** Gives numbers in [0, 1) by xorshift. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

const range = (length) => Array.from({ length }, (_, i) => i);

/** Name, how many such contests, candidates (0 for a measure), seats, sheet, and whether each voter has only one of them. */
const OFFICES = [
  ['Presidential Electors', 1, 10, 1, 0, true],
  ['United States Senator', 1, 5, 1, 0, true],
  ['Representative to Congress - District', 3, 4, 1, 0, true],
  ['State Senator - District', 6, 3, 1, 0, true],
  ['State Representative - District', 12, 3, 1, 0, true],
  ['County Commissioner - District', 5, 2, 1, 0, true],
  ['County Officer', 4, 2, 1, 0, false],
  ['City Council At Large - Town', 10, 6, 3, 0, true],
  ['School Board - District', 10, 4, 2, 0, true],
  ['Retention of District Court Judge - Seat', 6, 0, 1, 0, false],
  ['State Ballot Proposition', 12, 0, 1, 1, false],
  ['County Ballot Issue', 3, 0, 1, 1, false],
  ['Town Ballot Question', 10, 0, 1, 1, true],
  ['Fire Protection District Ballot Issue', 15, 0, 1, 1, true],
];

export function inventCounty(cardCount, seed) {
  let options = 0;
  const contests = OFFICES.flatMap(([office, count, candidates, voteFor, sheet, local]) =>
    range(count).map((n) => {
      const names = candidates
        ? range(candidates).map((i) => `Candidate Number ${options + i + 1}`)
        : ['Yes/For', 'No/Against'];
      return {
        ...{ name: count > 1 ? `${office} ${n + 1}` : office, voteFor, sheet },
        options: [...names, ...(candidates ? ['Write-in'] : [])].map((name) => ({ name, id: ++options })),
        isIn: (district) => !local || district % count === n,
      };
    }),
  ).map((contest, i) => ({ ...contest, id: i + 1 }));
  const batches = range(Math.ceil(cardCount / BATCH)).map((i) => ({
    tabulator: 101 + (i % TABULATORS),
    batch: i + 1,
    cards: Math.min(BATCH, cardCount - i * BATCH),
  }));
  const sheets = range(DISTRICTS).map((district) =>
    [0, 1].map((sheet) => contests.filter((contest) => contest.sheet === sheet && contest.isIn(district))),
  );

  /** Earlier options get more votes. Now and then a contest is blank or overvoted. */
  function vote({ options, voteFor }, random) {
    const luck = random();
    if (luck < 0.05) return [];
    if (luck < 0.052) return options.slice(0, voteFor + 1);
    const marked = new Set();
    for (let seat = 0; seat < voteFor; seat++)
      marked.add(Math.floor(random() ** 1.3 * random() ** 0.2 * options.length));
    return options.filter((_, i) => marked.has(i));
  }

  /** Each batch in turn, as its cards. */
  function* stacks() {
    const random = randomFrom(seed);
    let [number, district] = [0, 0];
    for (const { tabulator, batch, cards } of batches) {
      yield range(cards).map((i) => {
        const sheet = number++ % 2;
        if (sheet === 0) district = Math.floor(random() * DISTRICTS);
        const votes = new Map(sheets[district][sheet].map((contest) => [contest, vote(contest, random)]));
        return {
          number,
          tabulator,
          batch,
          record: i + 1,
          style: district + 1,
          sheet,
          votes,
          noise: Math.floor(random() * 2 ** 32),
        };
      });
    }
  }

  const election = {
    format: 1,
    title: 'Invented General Election',
    contests: contests.map(({ name, voteFor, options }) => ({
      name,
      voteFor,
      options: options.map(({ name }) => name),
    })),
    styles: sheets.map((both, i) => ({ id: String(i + 1), contests: both.flat().map(({ name }) => name) })),
  };
  return { election, contests, batches, stacks };
}
