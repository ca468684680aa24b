// Writes an invented county's election, manifest and CVRs, for rehearsing and measuring at scale.
import { Command, InvalidArgumentError, Option } from 'commander';
import { VENDORS } from './county/vendors.js';
import { writeCounty } from './county/write.js';

function whole(text) {
  if (/^[1-9]\d{0,7}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1, of at most eight digits.');
}

new Command('node scripts/make-county.js')
  .argument('<folder>', 'where the three files go')
  .option('--cards <n>', 'how many cards', whole, 1_000_000)
  .addOption(new Option('--format <name>', "the CVRs' layout").choices(Object.keys(VENDORS)).default('dominion-csv'))
  .option('--seed <n>', 'the same seed gives the same votes in every layout', whole, 1)
  .action((folder, options) => console.log(Object.values(writeCounty(folder, options)).join('\n')))
  .parse();
