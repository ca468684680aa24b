// The report away from the page: on paper, as a page that stands alone, and as JSON.
import { flushSync, mount, unmount } from 'svelte';
import type { Findings } from '../../verify/observation';
import type { Report } from '../../verify/report';
import { download } from '../download';
import { print } from '../print';
import PrintedReport from './PrintedReport.svelte';
import style from './report.css?inline';

export interface Printable {
  findings: Findings;
  /** What the user calls the record. */
  name: string;
  /** Whether it comes from saved reports, and not from a record. */
  isMerged: boolean;
  madeAt: number;
  version: string;
}

const NAME = 'verification-report';

const propsOf = ({ findings, name, isMerged, madeAt, version }: Printable): { printable: Printable } => ({
  printable: { findings, name, isMerged, madeAt, version },
});

export const printReport = (printable: Printable): void => print(PrintedReport, propsOf(printable));

/** The browser writes the markup out, so the record's text stays text. The file has no script and loads nothing. */
export function savePage(printable: Printable): void {
  const target = document.createElement('main');
  const page = mount(PrintedReport, { target, props: propsOf(printable) });
  flushSync();
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Verification report</title>
<style>${style}</style>
</head>
<body>${target.outerHTML}</body>
</html>
`;
  void unmount(page);
  download(new Blob([html], { type: 'text/html' }), `${NAME}.html`);
}

export function saveJson(report: Report): void {
  download(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }), `${NAME}.json`);
}
