/**
 * A Content-Security-Policy, from directives given as in src/csp.json.
 * @param {Record<string, string[]>} directives
 */
export const policyText = (directives) =>
  Object.entries(directives)
    .map(([name, sources]) => [name, ...sources.map((source) => (source.includes(':') ? source : `'${source}'`))])
    .map((words) => words.join(' '))
    .join('; ');
