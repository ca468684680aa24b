import { createHash } from 'node:crypto';
import { policyText } from './policy-text.js';

const hashSource = (text) => `sha256-${createHash('sha256').update(text).digest('base64')}`;

/** One HTML page that holds a bundle, and may run that bundle and nothing else. */
export function singleFile({ title, icon, script, style, policy, notices }) {
  // Either sequence would end the script element early, or keep it from ending.
  const code = script.replace(/<(?=\/script|!--)/gi, '\\x3C');
  const directives = {
    ...policy,
    'script-src': [hashSource(code), 'wasm-unsafe-eval'],
    'style-src': [hashSource(style)],
    'img-src': ['data:'],
    'manifest-src': ['none'],
    'worker-src': ['blob:'],
  };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="content-security-policy" content="${policyText(directives)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${title}</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript, because every check runs on your own device.</noscript>
<script>${code}</script>
<!--
${notices.replace(/--!?>/g, '->')}-->
</body>
</html>
`;
}
