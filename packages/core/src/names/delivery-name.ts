// The names that a client asks for, such as `CLIENT_{route}_{version}.{frame}.{ext}`.
import { suggestChoice } from '../base/spelling';
import { whyNotPortable } from './portability';
import { TRANSFORM_NAMES, transformNamed } from './transforms';

const TOKENS = ['route', 'version', 'frame', 'ext', 'sequence', 'shot', 'type', 'package'] as const;
const TOKEN = /\{([^{}]*)\}/;
/** `{frame:4}` and `{frame:pad(4)}` */
const PADDING = /^(?:pad[=(]?)?(\d\d?)\)?$/i;
const SEPARATOR = '[-_. ]';

export type DeliveryValues = Partial<Record<(typeof TOKENS)[number], string>>;

/** A sentence and its remedy. Undefined if the pattern is sound. */
export function whyNotDeliveryName(pattern: string): string | undefined {
  const pieces = pattern.split(TOKEN);
  for (const token of pieces.filter((_, at) => at % 2 === 1)) {
    const [name = '', ...steps] = token.split(':');
    if (!TOKENS.some((each) => each === name))
      return `There is no token {${name}}. ${suggestChoice(name, [...TOKENS])}`;
    const step = steps.find((each) => !PADDING.test(each) && !transformNamed(each));
    if (step !== undefined)
      return `There is no transform "${step}". ${suggestChoice(step, [...TRANSFORM_NAMES, 'pad(4)'])}`;
  }
  const sample = pattern.replace(new RegExp(TOKEN, 'g'), 'x');
  if (/[{}]/.test(sample)) return 'A brace has no partner. Write each token as {route}.';
  const fault = whyNotDeliveredPath(sample);
  return (
    fault && `A name in it ${fault}. Write one such as CLIENT_{route}_{version}.{frame}.{ext}.`
  );
}

export function whyNotDeliveredPath(path: string): string | undefined {
  return path
    .split('/')
    .map((name) =>
      name === '' || name.startsWith('.') ? 'is empty, or starts with a dot' : whyNotPortable(name),
    )
    .find(Boolean);
}

/** A token with no value takes along the separator before it, or else the one after it. */
export function deliveryName(pattern: string, values: DeliveryValues): string {
  const names = pattern.split(/[/\\]/).map((name) => {
    let text = '';
    let isBare = false;
    for (const [at, piece] of name.split(TOKEN).entries()) {
      const value = at % 2 === 1 ? valueOf(piece, values) : undefined;
      if (value === undefined)
        text += isBare ? piece.replace(new RegExp(`^${SEPARATOR}+`), '') : piece;
      else text = value ? text + value : text.replace(new RegExp(`${SEPARATOR}+$`), '');
      isBare = value === '' && text === '';
    }
    return text;
  });
  return names.filter((name, at) => name !== '' || at === names.length - 1).join('/');
}

function valueOf(token: string, values: DeliveryValues): string {
  const [name, ...steps] = token.split(':');
  return steps.reduce(
    (text, step) => {
      const width = Number(PADDING.exec(step)?.[1] ?? NaN);
      if (Number.isNaN(width)) return transformNamed(step)?.(text) ?? text;
      return text.replace(/\d+/, (digits) => String(Number(digits)).padStart(width, '0'));
    },
    values[name as keyof DeliveryValues] ?? '',
  );
}
