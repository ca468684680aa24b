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
    .option(
      '--counties <n>',
      'that many counties, which share the voters, under one directory and one audit',
      whole(1, 5000),
    )
    .option('--plain-counties <n>', 'with --counties: further counties without MERGE', whole(0, 4999))
    .option('--attack <name>', 'an adversary; "list" names them')
    .action(async (_, command: Command) =>
      print(await (await import('./rehearse')).rehearseCommand(command.optsWithGlobals())),
    );

  program
    .command('verify')
    .description("check an election's record, a directory of them, or evidence against its board")
    .argument('<record>', 'a folder, a ZIP file or a URL; or an evidence file')
    .option('--packet <file>', "the observer's packet, to do the audit again too")
    .option('--fingerprint <text>', "the election's fingerprint, from the county's notice")
    .option('--remember <file>', 'require the record to extend the checkpoint in this file, then store the new one')
    .option('--receipt <file>', "a board's receipt, to hold the record to")
    .option('--part <k/n>', "for a directory: check only this machine's share of the counties, such as 2/5", partOf)
    .addOption(
      new Option(
        '--follow',
        "keep up with one county's live board until its election is finished, or Ctrl-C",
      ).conflicts(['packet', 'part']),
    )
    .option('--every <seconds>', 'with --follow: how often to look (default: 15)', whole(1, 86_400))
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
    .option('--list-readings <file>', 'write what the packet says of them, in the same form')
    .action(async (place: string, _, command: Command) => {
      print(await (await import('./verify')).verifyCommand(place, command.optsWithGlobals()));
    });

  program
    .command('merge-reports')
    .description('merge the reports that several machines made with verify --part --json')
    .argument('<report...>', 'the files that hold them')
    .action(async (files: string[]) => print(await (await import('./merge-reports')).mergeReportsCommand(files)));
}
