// The thread in which previews are made.
import { worker, workerEmit } from 'workerpool';
import type { PreviewRequest } from './messages';
import { previewOf, type PreviewSetting } from './preview';

worker({
  async preview(request: PreviewRequest, setting: PreviewSetting) {
    // Sent as JSON text, which the server forwards without parsing.
    for await (const part of previewOf(request, setting)) workerEmit(JSON.stringify(part));
  },
});
