// A Vite plugin that writes the entry point's types beside it. Both files stand alone, so no type checker has to run.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

export const declarations = () => ({
  name: 'declarations',
  generateBundle() {
    for (const name of ['index', 'types']) {
      const fileName = `src/library/${name}.ts`;
      const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
      if (diagnostics.length > 0) this.error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: outputText });
    }
  },
});
