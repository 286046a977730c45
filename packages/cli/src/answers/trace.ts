export { formatLinkedTrace } from '@omoospace/graph';
import { originsIn } from '@omoospace/build';
import { locateTraced } from '@omoospace/core/queries';
import { trace } from '@omoospace/graph';

/** With what the receipts of builds say of its contents. */
export const traceWithOrigins = async (path: string) =>
  trace(path, { originsOf: (paths) => originsIn(locateTraced(path).config, paths) });
