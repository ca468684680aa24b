// A guardian's and a mixer's steps.
import { Command } from 'commander';
import { whole } from './arguments';
import type { Print } from './output';

export function addTrusteeCommands(program: Command, print: Print): void {
  for (const [word, role, about] of [
    ['guardian', 'guardian', "a guardian's steps: the key ceremony, and decrypting what a record allows"],
    ['mix', 'mixer', "a mixer's steps: shuffling the encrypted ballots, with a proof"],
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
        .argument('<record>', "the election's record: a folder, a ZIP file or a URL")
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
    onRecord('review', 'verify a record and say what it asks of you, changing nothing').action(
      async (keyFile: string, record: string, _, command: Command) => {
        print(await (await import('./trustee')).reviewCommand({ role, keyFile, record }, command.optsWithGlobals()));
      },
    );
    const answer = onRecord('answer', 'verify a record, do what it asks of you, and write the answer')
      .requiredOption('--out <file>', 'the file to write the answer to')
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
    .description("send a guardian's, a mixer's or a device's file of entries to a served board")
    .argument('<delivery>', 'the file, such as the --out of guardian answer')
    .argument('<url>', "the board's address, such as https://vote.example.gov/board/")
    .action(async (file: string, url: string) => print(await (await import('./submit')).submitCommand(file, url)));
}
