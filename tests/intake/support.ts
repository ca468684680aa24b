import { jobsOf } from '../../src/lib/intake/jobs';
import { overviewOf } from '../../src/lib/intake/overview';
import { Station } from '../../src/lib/intake/station';
import { officeOn } from '../county/support';
import { after, DEFINITION } from '../support/election';

const withWriteIn = structuredClone(DEFINITION);
withWriteIn.contests[0].options.push({ id: 'write-in', name: 'Write-in', writeIn: true });

/** Eight voters of each of two styles, and groups of three. */
export const OPTIONS = { voters: 16, keepMinimumGroup: true, definition: withWriteIn };

export function memoryJournals() {
  const records = [];
  return { records, load: async () => [...records], add: async (_, record) => void records.push(record) };
}

export const fileOf = (bytes, name = 'stick.intake') => new File([bytes], name);

/** A station as its page meets it. */
export async function deskAt(board, number, store = memoryJournals()) {
  const station = await Station.open(board, number, store);
  const jobs = jobsOf(
    async (job) => job(station),
    () => board,
  );
  const desk = {
    ...{ ...jobs, station, store },
    overview: () => overviewOf(station),
    reloaded: () => deskAt(board, number, store),
    file: async () => fileOf(await jobs.save()),
    /** Each as a new envelope. */
    async scanAll(mail) {
      const facts = [];
      for (const { sticker } of mail) facts.push((await jobs.scanEnvelope(sticker, true)).envelope);
      return facts;
    },
    count: () => jobs.countTrays({ byHand: desk.overview().trays, reason: '' }),
    takeFrom: async (...others) => jobs.merge(await Promise.all(others.map((other) => other.file()))),
    async open(isMoreExpected = false) {
      const piles = desk.overview().lead.piles[isMoreExpected ? 'moreExpected' : 'last'];
      const counts = piles.filter(({ toOpen }) => toOpen > 0).map(({ toOpen }) => ({ byHand: toOpen, reason: '' }));
      await jobs.openGroups(isMoreExpected, counts);
    },
    async shelve(group, papers) {
      await jobs.beginBatch(group);
      for (const { serial } of papers) await jobs.scanPaper(serial, true);
      await jobs.closeBatch({ byHand: papers.length, reason: '' });
    },
  };
  return desk;
}

/** The lead and its stations, whose record stays as it is now. */
export async function centreOn(election, others = 0) {
  const { office, store } = await officeOn(election);
  const lead = await deskAt(office, 0);
  const stations = [];
  for (let number = 1; number <= others; number++) {
    await lead.addStation(`Table ${number}`);
    stations.push(await deskAt(election, number));
  }
  const [town, farm] = [0, 1].map((style) => election.mail.filter(({ papers }) => papers[0].style === style));
  return { election, office, store, lead, stations, town, farm };
}

export const centre = async (others = 0, options = OPTIONS) => centreOn(await after('serials', options), others);

export const papersIn = (mail) => mail.flatMap(({ papers }) => papers);

/** Every envelope is opened: the town's in group 0, and the farm's in group 1. */
export async function opened(others = 0) {
  const made = await centre(others);
  const { lead, stations, election } = made;
  await lead.scanAll(election.mail);
  for (const desk of [lead, ...stations]) await desk.count();
  await lead.takeFrom(...stations);
  await lead.open();
  for (const desk of stations) await desk.takeFrom(lead);
  return made;
}
