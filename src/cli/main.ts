#!/usr/bin/env node
import { Command, CommanderError, Help } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../lib/base/errors';
import { whole } from './arguments';
import { addBoardCommands } from './board-commands';
import { addCentreCommands } from './centre-commands';
import { addDirectoryCommands } from './directory-commands';
import { addObserverCommands } from './observer-commands';
import { note, plain, type Output } from './output';
import { addToolCommands } from './tool-commands';
import { addTrusteeCommands } from './trustee-commands';

const FIRST_STEPS = `
To try it:
  merge-vote rehearse --out demo
  merge-vote verify demo/record --packet demo/packet.zip

Exit codes: 0 done or valid, 1 a check failed, 2 unusable input.
The manual is docs/cli.md, in this package.`;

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
  .option('--json', 'print the result as JSON; progress goes to standard error')
  .option('--workers <n>', 'how many threads to use (default: one for each core, up to 8)', whole(1, 256))
  .configureHelp({
    showGlobalOptions: true,
    optionDescription: (option) => `${option.mandatory ? 'required: ' : ''}${new Help().optionDescription(option)}`,
  })
  .addHelpText('after', FIRST_STEPS)
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

addObserverCommands(program.commandsGroup('Rehearse and verify:'), print);
addBoardCommands(program.commandsGroup('Host the app and the public record:'), print);
addTrusteeCommands(program.commandsGroup('Guardians and mixers:'), print);
addCentreCommands(program.commandsGroup('Voting centres:'), print);
addDirectoryCommands(program.commandsGroup("A state's office:"), print);
addToolCommands(program.commandsGroup('Tools:'), print);
program.helpCommand('help [command]', "show a command's options");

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
