// The thread in which previews are made.
import { parentPort, workerData } from 'node:worker_threads';
import type { PreviewRequest } from './messages';
import { previewOf, type PreviewSetting } from './preview';

async function answer(request: PreviewRequest): Promise<void> {
  // As text, which the server passes on without a look.
  for await (const part of previewOf(request, workerData as PreviewSetting))
    parentPort?.postMessage(JSON.stringify(part));
  parentPort?.postMessage(null);
}

parentPort?.on('message', (request: PreviewRequest) => void answer(request));
