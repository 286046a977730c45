// A real process gets SIGKILL before each of its changes to the disk in turn.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { Journal } from '@omoospace/journal';
import { planImport, verifyPackages } from '@omoospace/packaging';
import { manifest, summed, zipOf } from '@omoospace/packaging/testing';
import { run, undo } from '@omoospace/reorganise/testing';

const ENTRY = join(__dirname, '../../../packaging/src/index');

const organs = (version, name) =>
  zipOf(summed(manifest(version, name), { name: 'Contents/Jaw.fbx', text: version }));
const bringIn = (root, source) => run(planImport(readConfig(realDisk, root), source, {}));
const intactVersions = async (path) =>
  (await verifyPackages(path)).map(({ passed, version }) => passed && version);

it('an import leaves the old package, the new one, or a journal that restores the old', async () => {
  const first = organs('1');
  const second = organs('2');
  const other = organs('9', 'Bones');
  const seen = [];
  for (let step = 1; ; step++) {
    const root = classic();
    await bringIn(root, first);
    const script = `await (await product.planImport(product.readConfig(product.realDisk, ${JSON.stringify(root)}), ${JSON.stringify(second)}, {})).finish({});`;
    if (!isKilledAt(ENTRY, step, script)) break;
    const { isCutOff } = Journal.last(root);
    if (isCutOff) await undo(root);
    seen.push(isCutOff ? 'undone' : 'whole', ...(await intactVersions(root)));

    await bringIn(root, other);
    expect(readdirSync(join(root, 'ExternalData'))).toEqual(['Bones', 'Organs']);
    const [, version] = await intactVersions(root);
    expect(
      version === '2'
        ? await intactVersions(join(root, 'StagedData/Replaced/Organs-1'))
        : [version],
    ).toEqual(['1']);
  }
  expect(seen.join(' ')).toMatch(/^(whole 1 )+(undone 1 ?)+(whole 2 ?)*$/);
});
