export default async function stop() {
  await globalThis.stopE2e?.();
}
