// The links of packed scenes that will not work once the package is unpacked.
import { count, OmoospaceError, parentPath } from '@omoospace/core/base';
import { folderOfScene, kindOf } from '@omoospace/formats';
import {
  describeFault,
  type FaultKind,
  faultOf,
  type FaultTexts,
  faultTexts,
  implicitFilesOf,
  inputsOf,
  type LinkFault,
  type Scene,
  type Subgraph,
  unreadFaultsIn,
} from '@omoospace/graph';

type Kind =
  FaultKind | 'not-packed' | 'not-rewritten' | 'secret' | 'outside-folder' | 'incomplete' | 'stale';

export type PackageFault = LinkFault<Kind>;

const texts = (): FaultTexts<Kind> => ({
  ...faultTexts('Add what it loads to the items.'),
  'not-packed': { clause: 'which the package does not hold', remedy: 'Add it to the items.' },
  'not-rewritten': {
    clause: 'and cannot be rewritten to find it in the package',
    remedy: 'In its own program, give it a relative path to a file within the omoospace.',
  },
  incomplete: { clause: 'is not whole', remedy: 'Render or restore that.' },
  stale: { clause: 'is out of date', remedy: 'Build it.' },
  secret: { clause: 'which is a secret, and is never packed', remedy: 'Take it out of the scene.' },
  'outside-folder': {
    clause: 'which is a folder from outside the omoospace',
    remedy: 'To send all that it holds, name it with --withFolders.',
  },
});

export const sentenceOf = (fault: PackageFault) =>
  fault.why === 'incomplete' ? `${fault.scene} ${fault.gaps}` : describeFault(fault, texts());

/** Stand-ins and gizmos have no form that we could read, so they must not stop every export. */
const SCENE_PARTS = /^(vrscene|ass|ifd|gizmo)$/;

export const unreadOf = (graph: Subgraph): PackageFault[] =>
  unreadFaultsIn(graph).map((fault) =>
    SCENE_PARTS.test(kindOf(fault.scene)) ? { ...fault, isHarmless: true } : fault,
  );

/** For a package without `withLinks`: the links from its current scenes to files that are not packed. */
export function faultsWithout(graph: Subgraph, packed: readonly string[]): PackageFault[] {
  const own = new Set(packed);
  const folders = new Set(packed.map(parentPath));
  const isPacked = (path: string) => own.has(path) || (folders.has(path) && path !== '');
  const scenes = graph.scenes.current().filter(({ path }) => own.has(path));
  const notPacked = ({ path }: Scene, target?: string): PackageFault => ({
    scene: path,
    target,
    why: 'not-packed',
  });
  return [
    ...scenes.flatMap((scene) =>
      inputsOf(scene).flatMap(
        (link) =>
          faultOf(graph.project, scene, link) ??
          (link.files.every(isPacked) ? [] : notPacked(scene, link.target)),
      ),
    ),
    ...scenes.flatMap((scene) =>
      implicitFilesOf(graph, scene)
        .filter((path) => path === folderOfScene(scene.path) && !isPacked(path))
        .map((path) => notPacked(scene, path)),
    ),
    ...unreadOf(graph).filter(
      ({ scene }) => own.has(scene) && graph.scenes.get(scene)?.isCurrent !== false,
    ),
  ];
}

/** Stops a `withLinks` export that would look complete although its scenes would not open. */
export class IncompletePackageError extends OmoospaceError {
  constructor(
    name: string,
    readonly faults: readonly [PackageFault, ...PackageFault[]],
  ) {
    const [first] = faults;
    const more = faults.length - 1;
    const cause = first.cause ? `: ${first.cause}` : '.';
    const rest =
      first.why === 'incomplete'
        ? `${count(more, 'more file')} would be incomplete too`
        : `${count(more, 'more link')} would not hold either`;
    const others = more > 0 ? ` ${rest}.` : '';
    // For a damaged scene, `cause` already includes a remedy.
    const remedy = first.why === 'not-read' && first.cause ? '' : `${texts()[first.why].remedy} `;
    super(
      'broken-link',
      `${name} was not exported: ${sentenceOf(first)}${cause}${others}`,
      `${remedy}To export it with a list of what is missing, pass --allowMissing.`,
    );
  }
}
