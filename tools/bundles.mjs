// esbuild options for code that runs outside Node. The build and the unit tests share them.

export const GUEST = {
  entryPoints: ['packages/plugin-sdk/src/guest.ts'],
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
};
