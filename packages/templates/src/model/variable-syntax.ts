// How variables are written. The editor's page uses this too, so it imports nothing.

/** It starts with a letter, which leaves `%20` and `%04d` alone. */
export const VARIABLE_NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;

export const TRANSFORM_STEP = String.raw`:[A-Za-z][\w-]*(?:\([^()%\n]*\))?`;

/** `%NAME%`, with its transforms. */
export const PERCENT_VARIABLE = `%(${VARIABLE_NAME})((?:${TRANSFORM_STEP})*)%`;

/** `{{if NAME}}` and the like, with its word and what follows that. */
export const DIRECTIVE = String.raw`\{\{\s*(if|else|endif|for|endfor)(?![\w.\-])\s*([^\{\}\n]*?)\s*\}\}`;

/** The name in an attribute, which people also write as `%NAME%`. Undefined if it is no valid name. */
export function variableNameIn(written: string): string | undefined {
  return new RegExp(`^(%?)(${VARIABLE_NAME})\\1$`, 'u').exec(written.trim())?.[2];
}
