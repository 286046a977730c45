// `node tools/released/record.mjs <tarball> <version>` records a release for `e2e/released.spec.ts`.
import { isUtf8 } from 'node:buffer';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { ROOT } from '../repository.mjs';
import { ScratchWorkspace } from '../scratch-workspace.mjs';
import { documentedAmong, surfaceOf } from './surface.mjs';

const [tarball, version] = process.argv.slice(2);
if (!version) {
  console.error('Give the tarball of a release, and its version.');
  process.exit(2);
}

/** One of each thing that users store. */
function fill(workspace) {
  const generate = (command) => workspace.run(`nx g omoospace:${command}`);
  const write = (...paths) => paths.forEach((path) => workspace.write(path, path));
  generate('init');
  generate('workspace Film --description="A crab"');
  generate('workspace Short --layout=lean');
  write(
    'Film/SourceFiles/Sea/Crab_v001.blend',
    'Film/SourceFiles/old name.ma',
    'Film/Contents/Models/Sea_Crab.fbx',
    ...[1, 2, 4].map((frame) => `Film/Contents/Renders/Sea_Crab.000${frame}.exr`),
    'Short/Subspaces/SQ010_SH0015.hip',
    'Short/Subspaces/bad name.ma',
    ...[1, 2, 4].map((frame) => `Short/Contents/Fog.000${frame}.exr`),
  );
  workspace.write('Film/SourceFiles/Sea/Subspace.yml', 'name: Sea\ndescription: Under water\n');
  for (const [project, item] of [
    ['Film', 'Models/Sea_Crab.fbx'],
    ['Short', 'Fog.0001.exr'],
  ]) {
    generate(
      `creator Studio --project=${project} --role=Owner --email=studio@example.com --website=https://example.com`,
    );
    generate(`software Blender --project=${project} --softwareVersion=4.2 --plugins=Rigify@1.0`);
    generate(`work Poster --project=${project} --items=${item}`);
  }
  generate('package Crabs --project=Film --items=Contents/Models --packageVersion=1.0.0');
  workspace.write('cut.xml', '<folder name="Cut"><folder name="Grades" id="grades"/></folder>');
  generate('template cut.xml');

  workspace.run('nx run Film:check --updateBaseline');
  generate('rename Sea_Crab Sea_Lobster --project=Film --contents');
  workspace.run('omoospace export Film');
  workspace.run('omoospace export Film --format=dir');
  generate('import dist/Film/Crabs-1.0.0.zip --project=Short');
  generate('plugin steps --kind=rule');
  workspace.run('nx build steps');
  generate('add-plugin plugins/steps --grant');

  generate('workspace Reef');
  workspace.write('Reef/SourceFiles/Edit.usda', '#usda 1.0\n(subLayers = [@./Crab_v002.usda@])\n');
  for (const version of ['v001', 'v002'])
    workspace.write(`Reef/SourceFiles/Crab_${version}.usda`, `#usda 1.0\n# ${version}\n`);
  generate('rename Crab Lobster --project=Reef --relink');
  generate('clean --project=Reef --kind=versions --keep=1 --yes');
}

/** Each file as text, or else in base64. As files, they would be projects of this repository. */
function storedIn(root, folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map(
      (path) => `${folder}/${path.replaceAll(sep, '/')}`,
    ),
  );
  return Object.fromEntries(
    ['nx.json', ...paths.sort()]
      .filter((path) => statSync(join(root, path)).isFile())
      .map((path) => [path, readFileSync(join(root, path))])
      .map(([path, bytes]) => [
        path,
        isUtf8(bytes) && !bytes.includes(0)
          ? bytes.toString()
          : { base64: bytes.toString('base64') },
      ]),
  );
}

const root = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-release-')));
try {
  const workspace = new ScratchWorkspace(root).installNx(24);
  workspace.run(`npm install --save-dev "${resolve(tarball)}"`);
  fill(workspace);
  const out = join(ROOT, 'e2e', 'released', version);
  mkdirSync(out, { recursive: true });
  const stored = storedIn(root, ['Film', 'Short', 'Reef', 'Cut', 'dist', 'tools']);
  writeFileSync(join(out, 'workspace.json'), `${JSON.stringify(stored, undefined, 2)}\n`);
  const home = join(root, 'node_modules', 'omoospace');
  const pages = readdirSync(join(home, 'docs'))
    .filter((name) => name.endsWith('.md') && name !== 'architecture.md')
    .map((name) => `docs/${name}`);
  const docs = ['README.md', ...pages].map((page) => readFileSync(join(home, page), 'utf8'));
  const promised = documentedAmong(surfaceOf(workspace), docs.join('\n'));
  writeFileSync(join(out, 'surface.txt'), `${promised.join('\n')}\n`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
