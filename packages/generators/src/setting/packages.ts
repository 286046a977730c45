import type { ApplyChanges } from '@omoospace/core/plan';

// Nx loads the plugin for every command, so these packages are imported only when a generator needs them.
export const journal = () => import('@omoospace/journal');
export const graph = () => import('@omoospace/graph');
export const packaging = () => import('@omoospace/packaging');
export const production = () => import('@omoospace/production');
export const reorganise = () => import('@omoospace/reorganise');

export const applyChanges: ApplyChanges = async (...args) =>
  (await journal()).applyChanges(...args);
