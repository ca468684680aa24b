// Hosting a bulletin board, and holding one to a single history.
import { Command, Option } from 'commander';
import { several, whole } from './arguments';
import type { Print } from './output';

export function addBoardCommands(program: Command, print: Print): void {
  program
    .command('serve')
    .description("serve the app, and any records as bulletin boards; with a board's key, take new entries too")
    .usage('[dir] [options]')
    .argument('[dir]', "a record's folder, a folder of records, or a directory's folder (default: the app alone)")
    .option('--key <file...>', "a board's key file, or a folder of them; without it that board is read-only")
    .option('--witness <url...>', "with --key: the addresses of the election's witnesses")
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--behind-proxy', "take each sender's address from X-Forwarded-For")
    .option('--port <p>', 'the port; 0 takes any free one (default: 4173, if it is free)', whole(0, 65_535))
    .action(async (folder: string | undefined, _, command: Command) => {
      print(await (await import('./serve')).serveCommand(folder, command.optsWithGlobals()));
    });

  program
    .command('mirror')
    .description('make a verified copy of a record or a directory, or bring one up to date')
    .argument('<source>', 'the record or directory to copy: a URL, a folder or a ZIP file')
    .argument('<dir>', "the copy's folder")
    .option('--fingerprint <text>', "the election's or the directory's fingerprint, from its notice")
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
    .description("run a witness, which cosigns boards' logs so that none can show two histories")
    .argument('<dir>', 'the folder where it keeps what it has signed')
    .requiredOption('--key <file>', "the witness's key file, from keygen")
    .option('--log <key>', 'a board to follow, by the verifier key that its keygen printed; may be repeated', several)
    .option('--record <place>', "a board to follow, by its record's folder, ZIP file or URL; may be repeated", several)
    .option('--fingerprint <text>', "each --record's fingerprint, from the county's notice, in the same order", several)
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
    .requiredOption('--name <name>', "the board's or the witness's public name, such as vote.example.gov/2030")
    .action(async (file: string, _, command: Command) => {
      print(await (await import('./keygen')).keygenCommand(file, command.optsWithGlobals()));
    });
}
