import { resolve } from 'node:path';
import { type Ask, formatNumber, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { namesIn, realDisk, tryList } from '@omoospace/core/disk';
import { realPathOf } from './boundary';

const MAX_NAMED = 5;

/** The folders from outside the omoospace that the user has agreed to send, by their real paths. */
export class OutsideFolders {
  private readonly allowed: string[];
  private readonly asked = new Set<string>();

  constructor(
    named: readonly string[] = [],
    private readonly ask?: Ask,
  ) {
    this.allowed = named.map((folder) => {
      // An empty shell variable would name the working directory.
      if (folder && realDisk.follow(resolve(folder)) === 'folder')
        return realPathOf(resolve(folder));
      throw new OmoospaceError(
        'invalid-option',
        `--withFolders names "${folder}", which is no folder.`,
        'Give the path of a folder that a scene loads.',
      );
    });
  }

  /** An empty folder is always allowed, since it reveals nothing. */
  allows(real: string): boolean {
    if (this.allowed.some((folder) => pathFrom(folder, real) !== undefined)) return true;
    const listing = tryList(realDisk, real);
    return listing !== undefined && namesIn(listing).length === 0;
  }

  /** Asks once for each folder, if the run is interactive. */
  async request(real: string, scene: string): Promise<boolean> {
    if (this.allows(real)) return true;
    if (!this.ask || this.asked.has(real)) return false;
    this.asked.add(real);
    const listing = tryList(realDisk, real);
    const names = listing ? namesIn(listing) : [];
    const more =
      names.length > MAX_NAMED ? ` and ${formatNumber(names.length - MAX_NAMED)} more` : '';
    const held = listing ? ` It holds ${names.slice(0, MAX_NAMED).join(', ')}${more}.` : '';
    const answer = await this.ask(
      `${scene} loads the folder ${real}, from outside the omoospace.${held} Pack all of it? (y/N) `,
    );
    const isYes = /^y(es)?$/i.test(answer);
    if (isYes) this.allowed.push(real);
    return isYes;
  }
}
