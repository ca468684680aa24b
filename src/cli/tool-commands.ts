// Looking at a county's file, at a deployed app, and at this machine's speed.
import { Command, Option } from 'commander';
import { whole } from './arguments';
import type { Print } from './output';

export function addToolCommands(program: Command, print: Print): void {
  program
    .command('inspect')
    .description("say what a county's file is (cast vote records, a manifest, a roll, an election), and add it up")
    .argument('<path>', 'a file, or the folder of an export')
    .option('--election <file>', 'an election definition to check it against')
    .action(async (path: string, _, command: Command) => {
      print(await (await import('./inspect')).inspectCommand(path, command.optsWithGlobals()));
    });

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
}
