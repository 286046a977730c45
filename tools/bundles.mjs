// esbuild options for code that runs outside Node. The build and the unit tests share them.

export const GUEST = {
  entryPoints: ['packages/plugin-sdk/src/guest.ts'],
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
};

export const PAGE = {
  entryPoints: [
    { in: 'packages/report/page/main.tsx', out: 'page' },
    { in: 'packages/report/page/styles/index.css', out: 'page' },
  ],
  bundle: true,
  minify: true,
  target: ['chrome123', 'firefox121', 'safari17.5'],
  logLevel: 'warning',
};

export const EDITOR_PAGE = {
  ...PAGE,
  entryPoints: [
    { in: 'packages/template-editor/page/main.tsx', out: 'page' },
    { in: 'packages/template-editor/page/styles/index.css', out: 'page' },
  ],
  loader: { '.xsd': 'text' },
};
