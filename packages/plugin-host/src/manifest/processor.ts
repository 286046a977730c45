import { whyNotPortable } from '@omoospace/core/names';
import type { Fields } from './fields';
import type { OwnFields } from './shape';

/** Maps each capability to the module function that implements it. */
export const CAPABILITIES = {
  'file-processor': 'process',
  'variable-transformer': 'transformVariables',
  'schema-validator': 'validate',
  'post-create-hook': 'postCreate',
} as const;

/** Reads a Structure Creator manifest. The error messages match that program's documentation. */
export function readProcessor(fields: Fields): OwnFields {
  const { problems } = fields;
  const name = fields.text('name')?.trim() ?? '';
  const version = fields.text('version')?.trim() ?? '';
  if (!name) problems.push('Plugin name cannot be empty');
  else if (whyNotPortable(name) || /^(\.|__proto__$)/.test(name))
    problems.push('Plugin name contains invalid characters');
  if (!version) problems.push('Plugin version cannot be empty');
  const capabilities = fields.texts('capabilities');
  for (const each of capabilities)
    if (!Object.hasOwn(CAPABILITIES, each)) problems.push(`Unknown capability: ${each}`);
  return {
    format: 'processor',
    name,
    version,
    main: fields.text('main') || 'index.js',
    capabilities,
    fileTypes: fields.texts('fileTypes'),
  };
}
