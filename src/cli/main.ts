#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_METHOD, RISK_FUNCTIONS, SAMPLERS } from '../lib/audit/method';
import { version } from '../../package.json';
import { messageOf } from '../lib/base/errors';
import { STOP_POINTS } from '../lib/rehearsal/steps';
import { VARIANTS } from '../lib/election/variants';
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

const whole =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

function share(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be a share from 0 to 1, such as 0.05.');
}

const program = new Command('merge-vote')
  .description('The MERGE protocol: encrypted ballots counted on time, and audited against mailed paper.')
  .version(version)
  .option('--json', 'print one JSON object; progress goes to standard error')
  .option('--workers <n>', 'how many threads to use', whole(1, 256))
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

program
  .command('rehearse')
  .description('run a whole election with simulated voters and mail, and write its record')
  .option('--out <dir>', "the folder for the record and the observer's packet")
  .option('--voters <n>', 'remote voters', whole(1, 500_000), 200)
  .option('--election <file>', "an election definition (default: the paper's 7 contests of 4 options)")
  .option('--votes <file>', "a county's CVR export: --voters of its cards are cast remotely, the rest locally")
  .addOption(new Option('--local <n>', 'invented local ballots').argParser(whole(0, 1_000_000)).conflicts('votes'))
  .option('--seed <text>', 'makes votes, mail and sample repeatable')
  .option('--drop <share>', 'the share of envelopes lost in the mail, such as 0.05', share)
  .addOption(
    new Option('--variant <name>', "one of the paper's variants (default: as the definition says, or mail)").choices(
      VARIANTS,
    ),
  )
  .option('--pack', 'pack the ballots before the mix, which makes it quicker')
  .addOption(
    new Option('--risk-function <name>', "the audit's test").choices(RISK_FUNCTIONS).default(DEFAULT_METHOD.risk),
  )
  .addOption(new Option('--sampler <name>', "the audit's sampler").choices(SAMPLERS).default(DEFAULT_METHOD.sampler))
  .option('--keep-minimum-group', "hold to the election's minimum group, which a rehearsal otherwise waives")
  .option('--witnesses <n>', 'witnesses, all of whom cosign each checkpoint', whole(0, 16))
  .addOption(new Option('--stop-after <step>', 'leave the election unfinished').choices(STOP_POINTS))
  .option('--attack <name>', 'an adversary; "list" names them')
  .action(async (_, command: Command) =>
    print(await (await import('./rehearse')).rehearseCommand(command.optsWithGlobals())),
  );

program
  .command('verify')
  .description("check an election's record, or evidence against its board")
  .argument('<record>', 'a folder, a ZIP file or a URL; or an evidence file')
  .option('--packet <file>', "the observer's packet, to do the audit again too")
  .option('--fingerprint <text>', "the election's fingerprint, from the county's notice")
  .option('--remember <file>', 'require the record to extend the checkpoint in this file, then store the new one')
  .option('--receipt <file>', "a board's receipt, to hold the record to")
  .action(async (place: string, _, command: Command) => {
    print(await (await import('./verify')).verifyCommand(place, command.optsWithGlobals()));
  });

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
  .argument('[dir]', "a record's folder, or a folder of records")
  .option('--key <file...>', "a board's key file; without it that board is read-only")
  .option('--witness <url...>', "the address of one of the election's witnesses")
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--behind-proxy', "take each sender's address from X-Forwarded-For")
  .option('--port <p>', 'the port; 0 takes any free one', whole(0, 65_535))
  .action(async (folder: string | undefined, _, command: Command) => {
    print(await (await import('./serve')).serveCommand(folder, command.optsWithGlobals()));
  });

program
  .command('mirror')
  .description('make a verified copy of a record, or bring one up to date')
  .argument('<source>', 'a URL, a folder or a ZIP file')
  .argument('<dir>', "the copy's folder")
  .option('--fingerprint <text>', "the election's fingerprint, from the county's notice")
  .option('--every <seconds>', 'keep running, and look for new entries this often', whole(1, 86_400))
  .action(async (place: string, folder: string, _, command: Command) => {
    await (await import('./mirror')).mirrorCommand(place, folder, command.optsWithGlobals(), print);
  });

const several = (value: string, earlier: string[] = []): string[] => [...earlier, value];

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

program
  .command('submit')
  .description('send a delivery to a served board')
  .argument('<delivery>', 'the file that a guardian, a mixer or another device gave')
  .argument('<url>', "the address of the board's record")
  .action(async (file: string, url: string) => print(await (await import('./submit')).submitCommand(file, url)));

program
  .command('kiosk-bundle')
  .description('sign the kiosk with your own key, for Chromium to install as an Isolated Web App')
  .requiredOption('--key <file>', 'an Ed25519 or P-256 private key, in PEM form')
  .requiredOption('--out <file>', 'the signed bundle to write, such as kiosk.swbn')
  .option('--passphrase-file <file>', "a file whose first line is the key's passphrase (default: ask)")
  .action(async (_, command: Command) => print(await (await import('./kiosk')).bundleCommand(command.opts())));

program
  .command('kiosk-serve')
  .description('serve the kiosk to this machine, for a Chromium that cannot install a signed bundle')
  .option('--port <p>', 'the port; 0 takes any free one', whole(0, 65_535), 7381)
  .action(async (_, command: Command) => print(await (await import('./kiosk')).kioskServeCommand(command.opts())));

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
