import { readReport } from '../lib/formats/report-file';
import { mergeReports } from '../lib/verify/directory-report';
import { fileAt } from './files';
import type { Output } from './output';
import { reportLines } from './report-lines';

export async function mergeReportsCommand(files: readonly string[]): Promise<Output> {
  const parts = [];
  for (const name of files) parts.push({ name, report: await readReport(name, (await fileAt(name, 'a report')).blob) });
  const report = mergeReports(parts);
  return { json: report, lines: reportLines(report), failed: !report.ok };
}
