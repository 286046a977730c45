// What the files of one omoospace name, besides the links that a reader has found.
import { join } from 'node:path';
import {
  baseName,
  childPath,
  counterFor,
  isWithin,
  limit,
  parentPath,
  showStep,
} from '@omoospace/core/base';
import { type BriefStats, briefStatsOf, explainUnfinished } from '@omoospace/core/disk';
import { nameInCloud, olderAmong } from '@omoospace/core/names';
import { tryReadFile, readSettings } from '@omoospace/core/profile';
import { Units } from '@omoospace/core/scan';
import { isOutside, kindOf } from '@omoospace/formats';
import { isAutosave } from '../resolve/autosaves';
import type { UseOf } from '../resolve/use';
import { loadSmallFiles, type SmallFile } from '../scene/small-file';
import { isSceneFormat } from '../search/mentioners';
import { isSearched } from '../search/scene-mentions';
import type { FileHead } from '../search/searchable';
import type { Scene } from '../subgraph/scenes';
import { isSymlinkToSceneBeside } from '../search/symlinked-scene';
import { type Member, mentionersIn } from './member';
import { MentionFinder } from './mention-finder';
import { usesThroughAbsentLibraries } from './absent-libraries';
import { Workspace } from './workspace';

/** A scene, a folder or an omoospace whose links cannot be known. */
export interface Unreadable {
  path: string;
  /** Follows "cannot be read:", and ends with the remedy. */
  message: string;
  /** Set if all of the file's remaining bytes were searched. */
  isSearched: boolean;
}

export interface MemberSearch {
  /** Those that no link accounts for. */
  mentions: UseOf<'mention'>[];
  unreadable: Unreadable[];
  /** The binary scenes that were only searched, and the other files that could not be. */
  unread: string[];
  /** The size and time of each searched file that its member has not `seen`, by its path there. */
  seen: Map<string, BriefStats>;
}

export interface SearchOptions {
  /** For read-only queries. Skips old versions, large files, and scenes whose links were read. */
  isQuick?: boolean;
  /** Files that the disk only pretends to have. */
  absent?: ReadonlySet<string>;
}

/**
 * The magic bytes of the binary formats that we read, and of their containers. A file without them is
 * only misnamed.
 */
const SIGNATURE =
  /^(BLENDER|PXR-USDC|Kaydara|glTF|RIFX|070707|Hou[LN]C|.C4DC4D|FOR[48]|8BPS|\xd0\xcf|\x28\xb5\x2f\xfd|.\x8b)/;

const LOADED_AT_ONCE = 128;
const LOADED_BYTES = 2 ** 23;

export async function searchMember(
  member: Member,
  workspace: Workspace,
  finder: MentionFinder,
  { isQuick = false, absent }: SearchOptions,
): Promise<MemberSearch> {
  const { project, config, scenes, walked } = member;
  const isOwn = project.root === workspace.own.root;
  const keyOf = (path: string) => workspace.keyOf(project, path);
  const zoneOf = (path: string) => walked.folders.get(parentPath(path))?.zone;
  const found: MemberSearch = { mentions: [], unreadable: [], unread: [], seen: new Map() };
  const noted = new Set<string>();
  const note = (path: string, message: string, wasSearched = false) => {
    // A package names only its own files, and its scenes are often left on the server.
    const isOurs =
      !isOutside(path) && !isWithin(path, config.places.imports) && zoneOf(path) !== 'output';
    if (!isOurs || isAutosave(path) || noted.has(path)) return;
    noted.add(path);
    found.unreadable.push({ path: keyOf(path), message, isSearched: wasSearched });
  };

  const settings = readSettings(config.settings, (path) =>
    tryReadFile(project.disk, project.root, path),
  );
  const skipped = new Set([settings.baseline, ...settings.files.map(({ path }) => path)]);
  const units = new Units(config, settings);
  const maxBytes = isQuick ? limit('mentionMegabytes').value * 2 ** 20 : Infinity;
  const searchesScene = isOwn && !isQuick;
  const needsSearch = ({ flaw, links }: Scene) =>
    flaw !== undefined || searchesScene || links.some(({ target }) => target === undefined);
  const all = new Set([
    ...mentionersIn(walked, (path) => scenes.has(path)),
    ...[
      ...member.notRead,
      ...scenes
        .all()
        .filter(needsSearch)
        .map(({ path }) => path),
    ].filter((path) => !isOutside(path) && !isAutosave(path)),
  ]);
  const older = isQuick ? olderAmong(all, (path) => path) : undefined;

  const isPassedOver = (by: string, scene = scenes.get(by)) =>
    skipped.has(by) ||
    (isOwn && absent?.has(by)) ||
    (!scene && older?.has(by)) ||
    (scene?.flaw?.kind === 'damaged' && member.seen.get(by)?.size === 0) ||
    (isSceneFormat(by) && isSymlinkToSceneBeside(member, by));
  const paths = [...all].filter((by) => !isPassedOver(by));
  const countOne = counterFor('Searching files for names', paths.length);
  const room = Buffer.allocUnsafeSlow(paths.length > 0 ? LOADED_BYTES : 0);
  let loaded = new Map<string, SmallFile>();
  for (const [at, by] of paths.entries()) {
    if (at % LOADED_AT_ONCE === 0)
      loaded = await loadSmallFiles(
        paths
          .slice(at, at + LOADED_AT_ONCE)
          .filter((path) => isSearched({ scene: scenes.get(path), searchesScene }))
          .map((path) => join(project.root, path)),
        room,
      );
    const scene = scenes.get(by);
    const absolute = join(project.root, by);
    const isOutput = zoneOf(by) === 'output';
    // Such as RenderMan's textures, the chunks of a volume, or a program.
    const isData = kindOf(by) === 'tex' || (/^\d*$/.test(kindOf(by)) && units.hold(by));
    const wants = ({ isBinary, stats }: FileHead) =>
      stats.size <= maxBytes && !(isBinary && (isData || isOutput));
    const known = { scene, wants, searchesScene, loaded: loaded.get(absolute) };
    const { mentions, fileHead, obstacle } = await finder.inFile(member, by, absolute, known);
    countOne();
    for (const mention of mentions)
      found.mentions.push(isOutput ? { ...mention, certainty: 'unlikely' } : mention);
    if (fileHead && !member.seen.has(by)) found.seen.set(by, briefStatsOf(fileHead.stats));
    if (scene && !scene.flaw) continue;
    if (scene?.flaw && hidesLinks(scene, fileHead))
      note(by, scene.flaw.message, !obstacle && !!fileHead && scene.format !== 'usdc');
    else if (obstacle && isSceneFormat(by)) note(by, obstacle);
    if (obstacle || (fileHead?.isBinary && !isData && (isSceneFormat(by) || !units.hold(by))))
      if (!isOutput) found.unread.push(keyOf(by));
  }

  showStep('Following the links');
  for (const [folder, { files }] of walked.folders)
    for (const name of files) {
      const own = name.endsWith('.icloud') ? nameInCloud(name) : undefined;
      if (own && isSceneFormat(own))
        note(childPath(folder, own), 'it is only in the cloud. Download it.');
    }
  for (const [path, cause] of walked.failures)
    if (!baseName(path).startsWith('.')) note(path, `${cause}. Mend that first.`);
  if (isOwn) return found;

  found.mentions.push(...usesThroughAbsentLibraries(workspace, finder.own, member));

  // Its profile says where its variables and drives lead.
  const problem = config.file.problems.find(({ doubtful }) => !doubtful);
  if (problem) note(problem.path, problem.message);
  if (config.change.unfinished)
    note('', Object.values(explainUnfinished(config.change.unfinished)).join(' '));
  return found;
}

/** An empty scene has no links, and a damaged text hides none from the search. */
function hidesLinks({ flaw }: Scene, fileHead: FileHead | undefined): boolean {
  if (flaw?.kind !== 'damaged') return true;
  return SIGNATURE.test(fileHead?.start.toString('latin1', 0, 8) ?? '');
}
