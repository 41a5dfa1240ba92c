import { createHash } from 'node:crypto';
import path from 'node:path';
import { installedFiles } from '../../support/installation.ts';
import type { Summary } from '../model.ts';

/** One file that needs no other. Names reach it only as JSON, and its script shows them only as text. */
export function formatPage(summary: Summary): string {
  // The bundler puts these beside this code.
  const [script = '', styles = ''] = ['page.js', 'page.css'].map((file) =>
    installedFiles.read(path.join(import.meta.dirname, file)).toString(),
  );
  const allowed = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(styles)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Program analysis</title>
<style>${styles}</style>
</head>
<body>
<noscript>This page needs JavaScript. The same data is in summary.json.</noscript>
<script type="application/json" id="summary">${JSON.stringify(summary).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
