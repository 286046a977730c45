import { isOutside } from '@omoospace/links';
import { type LooseLink, sentenceOf } from './loose-links';

export const MISSING_NAME = 'MISSING.txt';

/** A name with an ending, and with nothing of an expression. A folder's name may be a client's. */
const FILE_NAME = /(?<=^|[/\\])[^/\\'"`[\]()]*\.\w+$/;

/** For the receiver, who is not told where things lie outside the omoospace. */
export function writeMissingList(
  loose: readonly LooseLink[],
  packedAs: (path: string) => string,
): string {
  const shown = ({ target, why }: LooseLink) => {
    if (target === undefined) return undefined;
    const isAsWritten = why === 'unsettled' || why === 'not-rewritten';
    if (!isAsWritten && !isOutside(packedAs(target))) return packedAs(target);
    const [name] = FILE_NAME.exec(target) ?? [];
    return name ? `.../${name}` : 'a path that is not given here';
  };
  const lines = loose.map((link) =>
    sentenceOf({ ...link, scene: packedAs(link.scene), target: shown(link) }),
  );
  return ['These links do not hold in this package.', '', ...new Set(lines), ''].join('\n');
}
