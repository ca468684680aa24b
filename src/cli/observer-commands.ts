// Rehearsing an election, and checking one.
import { Command, Option } from 'commander';
import { DEFAULT_METHOD, RISK_FUNCTIONS, SAMPLERS } from '../lib/audit/method';
import { VARIANTS } from '../lib/election/variants';
import { STOP_POINTS } from '../lib/rehearsal/steps';
import { partOf, share, whole } from './arguments';
import type { Print } from './output';

export function addObserverCommands(program: Command, print: Print): void {
  program
    .command('rehearse')
    .description('run a whole election with simulated voters and mail, and write its record')
    .option('--out <dir>', "required: the folder to write the public record and the observer's packet in")
    .option('--voters <n>', 'how many voters vote remotely, at kiosks', whole(1, 500_000), 200)
    .option('--election <file>', 'an election definition (default: 7 contests of 4 options)')
    .option('--votes <file>', "a county's cast vote records: --voters of its cards are cast remotely, the rest locally")
    .addOption(
      new Option('--local <n>', 'how many local paper ballots to invent')
        .argParser(whole(0, 1_000_000))
        .conflicts('votes'),
    )
    .option('--seed <text>', 'any text: the same seed and options give the same record')
    .option('--drop <share>', 'the share of envelopes lost in the mail, such as 0.05', share)
    .addOption(
      new Option('--variant <name>', "the protocol's variant (default: the definition's, or mail)").choices(VARIANTS),
    )
    .option('--pack', 'pack the ballots before the mix, which makes it quicker')
    .addOption(
      new Option('--risk-function <name>', 'how the audit works out its risk')
        .choices(RISK_FUNCTIONS)
        .default(DEFAULT_METHOD.risk),
    )
    .addOption(
      new Option('--sampler <name>', 'how the audit draws its sample')
        .choices(SAMPLERS)
        .default(DEFAULT_METHOD.sampler),
    )
    .option(
      '--keep-minimum-group',
      'enforce the fewest votes that may be shown together, which a rehearsal otherwise waives',
    )
    .option('--witnesses <n>', 'how many witnesses cosign the record (default: none)', whole(0, 16))
    .addOption(new Option('--stop-after <step>', 'leave the election unfinished after this step').choices(STOP_POINTS))
    .option(
      '--counties <n>',
      'share the voters among this many counties, under one directory and one audit',
      whole(1, 5000),
    )
    .option('--plain-counties <n>', 'with --counties: further counties without MERGE', whole(0, 4999))
    .option('--attack <name>', 'have someone cheat, for verify to catch; "list" names the attacks')
    .action(async (_, command: Command) =>
      print(await (await import('./rehearse')).rehearseCommand(command.optsWithGlobals())),
    );

  program
    .command('verify')
    .description("check an election's record, a directory of them, or evidence against its board")
    .argument('<record>', 'a folder, a ZIP file or a URL; or an evidence file')
    .option('--packet <file>', "the observer's packet, from the audit room: with it the audit is checked too")
    .option('--fingerprint <text>', "the election's fingerprint, from the county's notice")
    .option('--remember <file>', 'require the record to extend the checkpoint in this file, then store the new one')
    .option('--receipt <file>', "a board's receipt for an entry, which the record must hold")
    .option('--part <k/n>', "for a directory: check only this machine's share of the counties, such as 2/5", partOf)
    .addOption(
      new Option(
        '--follow',
        "keep up with one county's live board until its election is finished, or Ctrl-C",
      ).conflicts(['packet', 'part']),
    )
    .option('--every <seconds>', 'with --follow: how often to look (default: 15)', whole(1, 86_400))
    .optionsGroup('What you saw in person, to hold the record to:')
    .option('--wrong-paper <voters>', 'the numbers of voters who rejected their paper, with commas between')
    .option('--sticker <file>', "voters' stickers: a code on each line, and after it the voter's number if you have it")
    .option('--uploaded-sticker <file>', 'the same, for stickers that were sent to the board')
    .option('--accepted <file>', 'your scan of the accepted envelopes: a code on each line')
    .option('--eligibility <file>', 'your scan of the eligibility problem stack')
    .option('--rejected <file>', 'your scan of the rejected stack, with "ink" after a bad ink signature')
    .option('--ballot-box <counts>', 'your count of the ballot box by style, such as town=120,farm=85')
    .option('--announced <file>', "the county's results, as CSV: Contest, Choice, Votes")
    .option('--dice <digits>', 'the dice roll that you saw')
    .option('--readings <file>', 'what you read from the drawn papers, as CSV: Batch, Paper, Contest, Marks')
    .option('--list-readings <file>', "with --packet: write the county's readings, in the same form")
    .action(async (place: string, _, command: Command) => {
      print(await (await import('./verify')).verifyCommand(place, command.optsWithGlobals()));
    });

  program
    .command('merge-reports')
    .description('join the reports that several machines made with verify --part --json')
    .argument('<report...>', 'the JSON files, one for each part')
    .action(async (files: string[]) => print(await (await import('./merge-reports')).mergeReportsCommand(files)));
}
