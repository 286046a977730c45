import type { LoadPlugins } from '@omoospace/core/check/plugins';

// The host loads only where a workspace lists plugins.
export const pluginHost = () => import('@omoospace/plugin-host');

export const loadPlugins: LoadPlugins = async () => (await pluginHost()).ruleSource;
