import { isOutside } from '@omoospace/formats';
import { type PackageFault, sentenceOf } from './package-faults';

export const MISSING_NAME = 'MISSING.txt';

/** Matches a file name with an extension and no expression. Folder names may reveal a client. */
const FILE_NAME = /(?<=^|[/\\])[^/\\'"`[\]()]*\.\w+$/;

/** The list is for the receiver, so it hides paths outside the omoospace. */
export function writeMissingList(
  faults: readonly PackageFault[],
  packedAs: (path: string) => string,
): string {
  const shown = ({ target, why }: PackageFault) => {
    if (target === undefined) return undefined;
    const isAsWritten = why === 'unsettled' || why === 'not-rewritten';
    if (!isAsWritten && !isOutside(packedAs(target))) return packedAs(target);
    const [name] = FILE_NAME.exec(target) ?? [];
    return name ? `.../${name}` : 'a path that is not given here';
  };
  const lines = faults.map((link) =>
    sentenceOf({ ...link, scene: packedAs(link.scene), target: shown(link) }),
  );
  return ['These links do not hold in this package.', '', ...new Set(lines), ''].join('\n');
}
