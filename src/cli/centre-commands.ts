// Equipping a voting centre, and carrying its files to the boards.
import { Command } from 'commander';
import { whole } from './arguments';
import type { Print } from './output';

export function addCentreCommands(program: Command, print: Print): void {
  program
    .command('relay')
    .description("deliver a voting centre's outgoing files to every board, and write the file that goes back")
    .argument('[outgoing...]', "the files that the centre's devices saved")
    .requiredOption('--out <file>', "the incoming file to write, for the centre's devices to load")
    .option('--directory <url>', "the directory's address (default: the one in the files)")
    .option('--fingerprint <text>', "the directory's fingerprint (default: the one in the files)")
    .option('--centre <code>', "with no outgoing file: the centre's code in the directory")
    .option('--whole', 'fetch everything, and not only what is new')
    .option('--timeout <seconds>', 'how long to wait for one answer', whole(1, 3600), 60)
    .action(async (files: string[], _, command: Command) =>
      print(await (await import('./relay')).relayCommand(files, command.opts())),
    );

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
}
