import { useRuleSource } from '@omoospace/core';

// The host loads only where a workspace lists plugins.
export const pluginHost = () => import('@omoospace/plugin-host');

useRuleSource(async () => (await pluginHost()).ruleSource);
