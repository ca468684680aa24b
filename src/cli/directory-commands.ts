// Publishing a directory of many counties' elections.
import { Command, Option } from 'commander';
import type { Output, Print } from './output';

type Commands = typeof import('./directory');

export function addDirectoryCommands(program: Command, print: Print): void {
  const parent = program
    .command('directory')
    .description("publish or read a signed list of counties' elections and voting centres");
  const run = async (work: (commands: Commands) => Promise<Output>): Promise<void> =>
    print(await work(await import('./directory')));
  const keyed = (name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .argument('<dir>', "the directory's folder")
      .requiredOption('--key <file>', "the directory's key file, from keygen --role board");
  const change = (name: string, description: string): Command =>
    keyed(name, description).option(
      '--published <url>',
      "the directory's public address: change nothing if it has entries that the folder lacks",
    );

  keyed('new', 'start a directory in an empty folder')
    .requiredOption('--title <text>', 'its title, such as "General election, November 2030"')
    .requiredOption('--office <text>', 'the name of the office that publishes it')
    .option('--rehearsal', 'list rehearsals, and no live election')
    .action((folder: string, flags) => run(({ newCommand }) => newCommand(folder, flags)));

  change('add', "list counties' elections")
    .argument('[record...]', "counties' records: folders, ZIP files or URLs")
    .option('--fingerprint <text>', "one election's fingerprint, from its county's notice")
    .option('--url <url>', "its board's public address (default: the record's URL, or a folder in <dir>)")
    .option('--name <text>', 'its name in the directory (default: its jurisdiction)')
    .addOption(
      new Option('--list <file>', 'many elections: a CSV file of Fingerprint, Address and Name').conflicts([
        'fingerprint',
        'url',
        'name',
      ]),
    )
    .action((folder: string, records: string[], flags) => run(({ addCommand }) => addCommand(folder, records, flags)));

  change('move', "change a listed board's address")
    .argument('<fingerprint>', "the election's fingerprint")
    .argument('[url]', 'the new address (default: its folder in <dir>)')
    .action((folder: string, fingerprint: string, url: string | undefined, flags) =>
      run(({ moveCommand }) => moveCommand(folder, fingerprint, url ?? '', flags)),
    );

  change('withdraw', 'take an election off the list for good')
    .argument('<fingerprint>', "the election's fingerprint")
    .requiredOption('--reason <text>', 'why, for everyone to read')
    .action((folder: string, fingerprint: string, flags) =>
      run(({ withdrawCommand }) => withdrawCommand(folder, fingerprint, flags)),
    );

  change('centre', 'list a voting centre')
    .argument('<enrolment>', "the centre's enrolment file")
    .requiredOption('--fingerprint <text>', 'the short fingerprint that the centre reads out, on a call that you made')
    .action((folder: string, file: string, flags) => run(({ centreCommand }) => centreCommand(folder, file, flags)));

  change('withdraw-centre', 'take a voting centre off the list for good')
    .argument('<code>', "the centre's code")
    .requiredOption('--reason <text>', 'why, for everyone to read')
    .action((folder: string, code: string, flags) =>
      run(({ withdrawCentreCommand }) => withdrawCentreCommand(folder, code, flags)),
    );

  parent
    .command('show')
    .description('say what a directory lists')
    .argument('<directory>', 'a folder, a ZIP file or a URL')
    .option('--fingerprint <text>', "the directory's fingerprint, from its office's notice")
    .option('--published <url>', 'its public address: say whether that has every entry')
    .option('--app <url>', "with a public address: print the poster's link, for the app at this address")
    .action((place: string, flags) => run(({ showCommand }) => showCommand(place, flags)));
}
