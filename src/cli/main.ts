#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../lib/base/errors';
import { several, whole } from './arguments';
import { addCentreCommands } from './centre-commands';
import { addDirectoryCommands } from './directory-commands';
import { addObserverCommands } from './observer-commands';
import { note, plain, type Output } from './output';

const wantsJson = process.argv.includes('--json');

function print({ json, lines, failed }: Output): void {
  process.stdout.write(`${wantsJson ? JSON.stringify(json) : lines.map(plain).join('\n')}\n`);
  if (failed) process.exitCode = 1;
}

/** Exit 1 is kept for a failed verification, so even a crash ends with 2. */
function refuse(error: unknown): void {
  const expected = error instanceof CommanderError || (error instanceof Error && error.name === 'InputError');
  const message = expected
    ? error.message.replace(/^error: /, '')
    : `Something unexpected went wrong: ${messageOf(error)}`;
  if (wantsJson) process.stdout.write(`${JSON.stringify({ error: message })}\n`);
  else for (const line of `merge-vote: ${message}`.split('\n')) note(line);
  process.exitCode = 2;
}

const program = new Command('merge-vote')
  .description('The MERGE protocol: encrypted ballots counted on time, and audited against mailed paper.')
  .version(version)
  .option('--json', 'print one JSON object; progress goes to standard error')
  .option('--workers <n>', 'how many threads to use', whole(1, 256))
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

addObserverCommands(program, print);

program
  .command('inspect')
  .description("say what a county's file is, and add it up")
  .argument('<path>', 'a file, or the folder of an export')
  .option('--election <file>', 'an election definition to check it against')
  .action(async (path: string, _, command: Command) => {
    print(await (await import('./inspect')).inspectCommand(path, command.optsWithGlobals()));
  });

program
  .command('serve')
  .description('serve the app and bulletin boards, and take entries for those whose key is given')
  .argument('[dir]', "a record's folder, a folder of records, or a directory's")
  .option('--key <file...>', "a board's key file, or a folder of them; without it that board is read-only")
  .option('--witness <url...>', "the address of one of the election's witnesses")
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--behind-proxy', "take each sender's address from X-Forwarded-For")
  .option('--port <p>', 'the port; 0 takes any free one', whole(0, 65_535))
  .action(async (folder: string | undefined, _, command: Command) => {
    print(await (await import('./serve')).serveCommand(folder, command.optsWithGlobals()));
  });

program
  .command('mirror')
  .description('make a verified copy of a record or a directory, or bring one up to date')
  .argument('<source>', 'a URL, a folder or a ZIP file')
  .argument('<dir>', "the copy's folder")
  .option('--fingerprint <text>', "the election's fingerprint, from the county's notice")
  .option('--every <seconds>', 'keep running, and look for new entries this often', whole(1, 86_400))
  .addOption(
    new Option('--boards <which>', "a directory's boards to copy (default: those beside it)").choices([
      'none',
      'beside',
      'all',
    ]),
  )
  .action(async (place: string, folder: string, _, command: Command) => {
    await (await import('./mirror')).mirrorCommand(place, folder, command.optsWithGlobals(), print);
  });

program
  .command('witness')
  .description("cosign boards' checkpoints, so that none can show two histories")
  .argument('<dir>', 'the folder where it keeps what it has signed')
  .requiredOption('--key <file>', "the witness's key file, from keygen")
  .option('--log <key>', 'a log to follow, by its verifier key; may be repeated', several)
  .option('--record <place>', 'a log to follow, by its record; may be repeated', several)
  .option('--fingerprint <text>', 'the fingerprint of each --record', several)
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--port <p>', 'the port; 0 takes any free one', whole(0, 65_535), 7380)
  .action(async (folder: string, _, command: Command) => {
    print(await (await import('./witness')).witnessCommand(folder, command.optsWithGlobals()));
  });

program
  .command('keygen')
  .description("make a board's or a witness's key file, and print its public key")
  .argument('<file>', 'the key file to write')
  .addOption(new Option('--role <role>', 'whose key it is').choices(['board', 'witness']).makeOptionMandatory())
  .requiredOption('--name <name>', "the board's origin or the witness's name, such as vote.example.gov/2030")
  .action(async (file: string, _, command: Command) => {
    print(await (await import('./keygen')).keygenCommand(file, command.optsWithGlobals()));
  });

for (const [word, role, about] of [
  ['guardian', 'guardian', "a guardian's steps: the key ceremony, and decrypting what a record allows"],
  ['mix', 'mixer', "a mixer's step: one shuffle with its proof"],
] as const) {
  const parent = program.command(word).description(about);
  const step = (name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .argument('<key>', `the ${role}'s key file`)
      .option('--passphrase-file <file>', 'a file whose first line is the passphrase (default: ask)');
  const onRecord = (name: string, description: string): Command =>
    step(name, description)
      .argument('<record>', 'a folder, a ZIP file or a URL')
      .option('--fingerprint <text>', "the election's fingerprint, from the county's notice; needed the first time");

  step('new', 'make a key file and its enrolment file')
    .requiredOption('--name <name>', 'the name that the public record will show')
    .requiredOption('--enrolment <file>', 'the enrolment file to write, for the county')
    .action(async (file: string, _, command: Command) => {
      print(await (await import('./trustee-key')).newCommand(role, file, command.optsWithGlobals()));
    });
  step('check', 'check that a key file opens, and say whose it is')
    .option('--enrolment <file>', 'write the enrolment file again')
    .action(async (file: string, _, command: Command) => {
      print(await (await import('./trustee-key')).checkCommand(role, file, command.optsWithGlobals()));
    });
  onRecord('review', 'verify a record and say what it allows, changing nothing').action(
    async (keyFile: string, record: string, _, command: Command) => {
      print(await (await import('./trustee')).reviewCommand({ role, keyFile, record }, command.optsWithGlobals()));
    },
  );
  const answer = onRecord('answer', 'verify a record and do what it allows')
    .requiredOption('--out <file>', 'the answer to write')
    .option('--yes', 'do not ask for approval')
    .action(async (keyFile: string, record: string, _, command: Command) => {
      print(await (await import('./trustee')).answerCommand({ role, keyFile, record }, command.optsWithGlobals()));
    });
  if (role === 'guardian') {
    answer
      .option('--dice <digits>', 'for an audit round: the dice roll that you saw')
      .option('--skip-mixer <n>', 'consent to going on without this mixer, counting from 1', whole(1, 12));
  }
}

addDirectoryCommands(program, print);
addCentreCommands(program, print);

program
  .command('check-site')
  .description("compare a deployed copy of the app with a build's list of hashes")
  .argument('<url>', "the address of the app's first page")
  .option('--list <file>', "a build's SHA256SUMS (default: this one's)")
  .action(async (url: string, _, command: Command) => {
    print(await (await import('./check-site')).checkSiteCommand(url, command.opts()));
  });

program
  .command('bench')
  .description("time the protocol's heavy steps, on one thread unless --workers says otherwise")
  .option('--ballots <n>', 'ballots in a round', whole(1, 20_000), 1000)
  .option('--rounds <n>', 'rounds to take the median of', whole(1, 99), 3)
  .addOption(new Option('--backend <name>', 'the arithmetic').choices(['wasm', 'noble']).default('wasm'))
  .action(async (_, command: Command) =>
    print(await (await import('./bench')).benchCommand(command.optsWithGlobals())),
  );

// A worker that dies, or a reader that closes the pipe, arrives here.
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') refuse(error);
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) refuse(error);
  else if (error.code === 'commander.help' && error.exitCode !== 0)
    refuse(new CommanderError(2, error.code, 'Name a command.'));
  else if (error.exitCode !== 0) refuse(error);
}
