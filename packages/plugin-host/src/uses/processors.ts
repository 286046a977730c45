import { extname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import type { FileProcessors } from '@omoospace/core/plan';
import type { RunContext } from '../api/method';
import { Host, type Plugin } from '../host/host';
import { asFault, pluginFault } from '../manifest/fault';
import { isRecord } from '../manifest/fields';
import { CAPABILITIES } from '../manifest/processor';

type Capability = keyof typeof CAPABILITIES;

/** The processors of a workspace, in load order. One that fails is reported and skipped. */
export async function loadProcessors(runContext: RunContext): Promise<FileProcessors> {
  const host = new Host(runContext);
  await host.start(({ manifest }) => manifest.capabilities.length > 0);
  const faults = host.faults.map(({ problem }) => `${problem} It was passed over.`);
  const having = (capability: Capability) =>
    host.plugins.filter(
      ({ found, listing }) =>
        listing.enabled && (found?.manifest ?? listing).capabilities.includes(capability),
    );
  const call = (plugin: Plugin, capability: Capability, ...args: unknown[]) =>
    plugin.functionOf(CAPABILITIES[capability])?.(...args) ??
    Promise.reject(
      plugin.fault ??
        pluginFault(
          plugin.name,
          `has no ${CAPABILITIES[capability]} function in its default export`,
        ),
    );

  /** Runs a step for each plugin that has not failed or been stopped. */
  const each = async (
    capability: Capability,
    about: string,
    step: (plugin: Plugin) => Promise<unknown>,
  ) => {
    for (const plugin of having(capability).filter(
      ({ state, sandbox }) => state === 'loaded' && !sandbox?.isStopped,
    ))
      await step(plugin).catch((error: unknown) =>
        faults.push(`${asFault(error).problem} It was passed over${about}.`),
      );
  };

  return {
    takeFaults: () => faults.splice(0),

    async transformVariables(given) {
      let variables = given;
      await each('variable-transformer', '', async (plugin) => {
        const changed = await call(plugin, 'variable-transformer', variables);
        if (!isRecord(changed)) throw pluginFault(plugin.name, 'returned no variables');
        variables = {
          ...variables,
          ...Object.fromEntries(
            Object.entries(changed).map(([name, value]) => [name, String(value)]),
          ),
        };
      });
      return variables;
    },

    async process(given, filePath, variables) {
      let text = given;
      await each('file-processor', ` for ${filePath}`, async (plugin) => {
        if (!matches(plugin, filePath)) return;
        const context = {
          filePath,
          extension: extname(filePath),
          variables,
          projectName: variables['PROJECT_NAME'],
        };
        const result = await call(plugin, 'file-processor', text, context);
        if (typeof result !== 'string') throw pluginFault(plugin.name, 'returned no string');
        text = result;
      });
      return text;
    },

    // A validator that cannot run has approved nothing, so its fault stops the template.
    async validate({ entries, variables }) {
      for (const plugin of having('schema-validator')) {
        const result = await call(plugin, 'schema-validator', { entries, variables });
        const reasons = [result]
          .flat()
          .filter((reason) => typeof reason === 'string' && reason !== '');
        if (reasons.length > 0 || result === false)
          throw new OmoospaceError(
            'plugin',
            `The plugin ${plugin.name} refuses the template:`,
            reasons.join(' ') || 'It gives no reason.',
          );
      }
    },

    afterCreate:
      having('post-create-hook').length === 0
        ? undefined
        : ({ root, entries, variables }) => {
            runContext.root = root;
            return each('post-create-hook', '', (plugin) =>
              call(plugin, 'post-create-hook', { entries, variables }),
            );
          },
  };
}

function matches({ module, found }: Plugin, path: string): boolean {
  const types: unknown[] = Array.isArray(module['fileTypes'])
    ? module['fileTypes']
    : (found?.manifest.fileTypes ?? []);
  return types.some(
    (type) =>
      type === '*' ||
      path.toLowerCase().endsWith(
        String(type)
          .toLowerCase()
          .replace(/^\*?\.?/, '.'),
      ),
  );
}
