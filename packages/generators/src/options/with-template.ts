import { dirname } from 'node:path';
import { workspaceWithPlugins } from '@omoospace/core/check';
import { formatRoute } from '@omoospace/core/names';
import type { Plan } from '@omoospace/core/plan';
import { findRoot } from '@omoospace/core/scan';
import type { TemplateRequest } from '@omoospace/templates';
import { loadPlugins, pluginHost } from '../setting/plugin-host';
import { type Setting, surroundingsOf } from '../setting/setting';
import { absolutePath } from '../setting/typed-path';
import { repeatsOf } from './lists';

export interface TemplateUse {
  /** A name, or a file from the working directory. */
  template?: string;
  /** Each is `NAME=value`. */
  var?: string | string[];
  /** YAML or JSON. */
  varsFile?: string;
  /** A preset for epp's `format_*` variables. */
  format?: string;
  dialect?: 'epp' | 'structure-creator';
  allowOutside?: boolean;
  runHooks?: boolean;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}

/** Plans a template with the options that all generators share. The templates package is loaded on demand. */
export async function planWithTemplate(
  setting: Setting,
  options: TemplateUse,
  request: Pick<TemplateRequest, 'targets'> & Partial<TemplateRequest>,
): Promise<Plan> {
  const { planTemplate, findTemplatesRoot } = await import('@omoospace/templates');
  const { disk, cwd, say, ask } = setting;
  const { template = '', varsFile } = options;
  const studio = setting.workspace?.root ?? findTemplatesRoot(disk, cwd);
  const processors = workspaceWithPlugins(disk, studio)
    ? await (await pluginHost()).loadProcessors({ workspaceRoot: studio, say })
    : undefined;
  const directory = request.targets[0]?.directory ?? cwd;
  return planTemplate(disk, {
    ...surroundingsOf(setting, directory, findRoot(disk, directory)),
    command: setting.command,
    studio,
    processors,
    template: template.startsWith('~') ? absolutePath(setting, template) : template,
    cwd,
    vars: repeatsOf(options.var),
    varsFile: varsFile && absolutePath(setting, varsFile),
    format: options.format,
    dialect: options.dialect,
    allowOutside: options.allowOutside,
    runHooks: options.runHooks,
    ask,
    ...request,
    loadPlugins,
  });
}

/** The variables of a template that fills a new omoospace or subspace. */
export function valuesOf(values: Record<string, string | undefined>): Map<string, string> {
  return new Map(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
}

/** Where a template fills the new folder of a subspace. */
export function subspaceTarget(
  route: readonly string[],
  onto: string,
  {
    title,
    description,
    frames,
    rate,
  }: { title?: string; description?: string; frames?: number; rate?: number },
): TemplateRequest['targets'][number] {
  const name = route.at(-1);
  const values = valuesOf({
    PROJECT_NAME: name,
    SHOTNAME: name,
    SUBSPACE: name,
    ROUTE: formatRoute(route),
    PARENT: formatRoute(route.slice(0, -1)),
    TITLE: title ?? name,
    DESCRIPTION: description,
    FRAMES: frames?.toString(),
    RATE: rate?.toString(),
  });
  return { directory: dirname(onto), onto, values };
}
