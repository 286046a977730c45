import { join } from 'node:path';
import { count, OmoospaceError, suggestChoice, suggestCommand } from '@omoospace/core/base';
import { check, examine, type LoadPlugins } from '@omoospace/core/check';
import { GitIgnore, realDisk, repositoryOf } from '@omoospace/core/disk';
import type { Omoospace } from '@omoospace/core/model';
import type { Plan, PlannedChange } from '@omoospace/core/plan';
import { assertLayoutKnown, type OmoospaceConfig } from '@omoospace/core/scan';
import { exportPackages } from '../export/export';
import { formatExport } from '../export/export-text';
import { type Opener, openerOf } from '../package/open-package';
import { type ImportOptions, importPackage, type ImportResult, previewImport } from './import';
import { describeImport, describeImported } from './import-text';
import { breakageOf } from './lost-files';
import { findPlace } from './place';

export async function planImport(
  config: OmoospaceConfig,
  source: string,
  options: ImportOptions,
): Promise<Plan> {
  assertLayoutKnown(config);
  const open = openerOf(source, options);
  const preview = await previewImport(config, open, options);
  const { notes, failure } = await breakageOf(config, preview, options.force);
  if (failure) return { root: config.root, actions: [], notes, failure };
  return {
    root: config.root,
    actions: [],
    changes: changesOf(preview),
    notes: [...describeImport(preview, config.places.staged), ...notes],
    finish: (progress) => runImport(config, open, { ...options, ...progress }),
  };
}

export interface SiblingRequest extends ImportOptions {
  /** The project that declares the package, and its name. */
  from: Omoospace;
  project: string;
  package?: string;
  followLinks?: boolean;
  loadPlugins: LoadPlugins;
  /** The Nx workspace's root. The export goes to `dist/<project>` there, as the target's does. */
  cwd: string;
}

/** Exports a package of another omoospace, and imports it. */
export async function planSiblingImport(
  config: OmoospaceConfig,
  request: SiblingRequest,
): Promise<Plan> {
  const { from, project, cwd, followLinks } = request;
  assertLayoutKnown(config);
  if (from.config.root === config.root)
    throw new OmoospaceError(
      'invalid-option',
      `${project} cannot import from itself.`,
      'Name the omoospace that receives the package with --project.',
    );
  const exporting = { out: join(cwd, 'dist', project), package: request.package, followLinks };
  const [planned, ...others] = await exportPackages(from, { ...exporting, dryRun: true });
  if (!planned)
    throw new OmoospaceError(
      'not-found',
      `${project} declares no package.`,
      `Declare one with "${suggestCommand('package')}".`,
    );
  if (others.length > 0)
    throw new OmoospaceError(
      'invalid-option',
      `${project} declares several packages, so --package is needed.`,
      suggestChoice(
        '',
        [planned, ...others].map(({ name }) => name),
      ),
    );
  const { errors } = check(await examine(from, request.loadPlugins)).summary;
  if (errors > 0)
    throw new OmoospaceError(
      'invalid-option',
      `${project} has ${count(errors, 'error')}, and an export depends on its check.`,
      `Run "nx run ${project}:check", and mend what it finds.`,
    );

  const place = await findPlace(config, planned, { ...request, quick: true });
  return {
    root: config.root,
    actions: [],
    changes: changesOf(place),
    notes: describeImport({ ...planned, ...place, verified: true }, config.places.staged),
    async finish(progress) {
      const exported = formatExport(await exportPackages(from, { ...exporting, ...progress }), cwd);
      const preview = await previewImport(config, openerOf(planned.path, request), request);
      const { notes, failure } = await breakageOf(config, preview, request.force);
      if (failure)
        throw new OmoospaceError(
          failure.code,
          [...notes, failure.problem].join(' '),
          failure.remedy,
        );
      return [
        ...exported.trimEnd().split('\n'),
        ...notes,
        ...(await runImport(config, planned.path, { ...request, ...progress })),
      ];
    },
  };
}

const changesOf = ({
  path,
  occupant,
}: Pick<ImportResult, 'path' | 'occupant'>): PlannedChange[] => [
  { action: occupant ? 'update' : 'create', path },
];

async function runImport(
  config: OmoospaceConfig,
  source: string | Opener,
  options: ImportOptions,
): Promise<string[]> {
  const result = await importPackage(config, source, options);
  const ignored = repositoryOf(realDisk, config.root) ? describeIgnored(config, result) : [];
  return [...describeImported(result), ...result.notes, ...ignored];
}

/**
 * Warns if git ignores some of the files, since a clone would silently lack them. Ignoring all
 * imports is taken as the user's choice.
 */
function describeIgnored(
  { root, places }: OmoospaceConfig,
  { path: folder, paths = [] }: ImportResult,
): string[] {
  const git = new GitIgnore(realDisk, root);
  if (git.ignores(places.imports)) return [];
  const ignored = paths.filter((path) => git.ignoresFile(`${folder}/${path}`));
  if (ignored.length === 0) return [];
  return [
    `Warning: Git ignores ${count(ignored.length, 'file')} of it, such as ${ignored[0]}, so a clone would fail "verify". Commit it with "git add --force".`,
  ];
}
