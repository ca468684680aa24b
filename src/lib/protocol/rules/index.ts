import type { EntryType } from '../entries';
import { draw, freeze, round, seed } from './audit';
import { ballot } from './ballots';
import { complaint, dealing, jointKey } from './ceremony';
import { centre, centreRevocation, device, open, roll } from './enrolment';
import { admission, correction, envelopes } from './envelopes';
import { handCount } from './hand-count';
import { join } from './join';
import { mix, skipMixer } from './mix';
import { matching, rescan } from './paper';
import type { Rule } from './rule';
import { decision, seal } from './seal';
import { serials, serialShare } from './serials';
import { encryptedTally, tally, tallyShare } from './tally';
import { close, count, exclusion, signOff, spoil, sticker, writeOff } from './voting';

const RULES: { [Type in EntryType]: Rule<Type, unknown> } = {
  // The first entry starts the replay, and no phase takes another.
  election: { phases: [], apply: () => undefined },
  dealing,
  complaint,
  'joint-key': jointKey,
  roll,
  centre,
  device,
  open,
  ballot,
  sticker,
  spoil,
  exclusion,
  close,
  'sign-off': signOff,
  'write-off': writeOff,
  count,
  seal,
  decision,
  'encrypted-tally': encryptedTally,
  'tally-share': tallyShare,
  tally,
  mix,
  'skip-mixer': skipMixer,
  'serial-share': serialShare,
  serials,
  envelopes,
  matching,
  freeze,
  seed,
  draw,
  round,
  'centre-revocation': centreRevocation,
  correction,
  admission,
  rescan,
  'hand-count': handCount,
  join,
};

export const ruleFor = (type: EntryType): Rule<EntryType, unknown> => RULES[type];
