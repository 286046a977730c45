import type { LoadPlugins } from '@omoospace/core/check';

// The host loads only where a workspace lists plugins.
export const pluginHost = () => import('@omoospace/plugin-host');

export const loadPlugins: LoadPlugins = async () => (await pluginHost()).ruleSource;
