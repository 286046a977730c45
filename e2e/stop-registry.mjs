import { rmSync } from 'node:fs';

export default async function stop() {
  await globalThis.e2eRegistry.stop();
  rmSync(process.env.E2E_FOLDER, { recursive: true, force: true, maxRetries: 5 });
}
