import { count, OmoospaceError, suggestCommand } from '@omoospace/core/base';

/** A link of a packed scene that will not work once the package is unpacked. */
export interface LooseLink {
  scene: string;
  /** Absent where none of the scene's links could be read. */
  target?: string;
  why:
    | 'not-packed'
    | 'missing'
    | 'unsettled'
    | 'not-rewritten'
    | 'not-read'
    | 'secret'
    | 'outside-folder';
  /** Set where only a part of it is missing, such as `it lacks frames 1011-1100`. */
  gaps?: string;
  /** More on why, worded to follow a colon. */
  cause?: string;
  /** Set if it does not fail the export: the scene is an old version, or opens without the file. */
  isHarmless?: boolean;
}

const CLAUSES: Record<LooseLink['why'], string> = {
  'not-packed': 'which the package does not hold',
  missing: 'which is not there',
  unsettled: 'and it is not known where that leads',
  'not-rewritten': 'and cannot be rewritten to find it in the package',
  'not-read': 'cannot be read, so what it loads is not known',
  secret: 'which is a secret, and is never packed',
  'outside-folder': 'which is a folder from outside the omoospace',
};

const remedies = (): Record<LooseLink['why'], string> => ({
  'not-packed': 'Add it to the items.',
  missing: `Restore it, or run "${suggestCommand('relink')}".`,
  unsettled:
    'Give its variable under links.variables in the profile, or give the scene a plain path to the file.',
  'not-rewritten': 'In its own program, give it a relative path to a file within the omoospace.',
  'not-read': 'Add what it loads to the items.',
  secret: 'Take it out of the scene.',
  'outside-folder': 'To send all that it holds, name it with --withFolders.',
});

/** `SourceFiles/Crab.blend loads Sky.png, which is not there` */
export function sentenceOf({ scene, target, why, gaps }: LooseLink): string {
  if (target === undefined) return `${scene} ${CLAUSES[why]}`;
  return `${scene} loads ${target}, ${gaps ? `but ${gaps}` : CLAUSES[why]}`;
}

/** Stops a `withLinks` export that would look complete although its scenes would not open. */
export class LooseLinksError extends OmoospaceError {
  constructor(
    name: string,
    readonly looseLinks: readonly [LooseLink, ...LooseLink[]],
  ) {
    const [first] = looseLinks;
    const more = looseLinks.length - 1;
    const cause = first.cause ? `: ${first.cause}` : '.';
    const others = more > 0 ? ` ${count(more, 'more link')} would not hold either.` : '';
    // For a damaged scene, `cause` already includes a remedy.
    const remedy = first.why === 'not-read' && first.cause ? '' : `${remedies()[first.why]} `;
    super(
      'broken-link',
      `${name} was not exported: ${sentenceOf(first)}${cause}${others}`,
      `${remedy}To export it with a list of what is missing, pass --allowMissing.`,
    );
  }
}
