import { type Ask, askAt, clearProgress, printable, unanswered } from '@omoospace/core/base';

/** Both are set only in an interactive run. */
export interface Prompts {
  ask?: Ask;
  /** Offers a list to pick from with the arrow keys. */
  choose?: (question: string, choices: readonly string[]) => Promise<string>;
}

export function promptsAt(
  input: NodeJS.ReadStream,
  output: NodeJS.WriteStream,
  env: NodeJS.ProcessEnv,
): Prompts {
  const ask = askAt(input, output, env);
  if (!ask) return {};
  return {
    ask,
    async choose(message, choices) {
      clearProgress();
      const { select, isCancel } = await import('@clack/prompts');
      const options = choices.map((value) => ({ value, label: printable(value) }));
      const answer = await select({ message, options, maxItems: 10, input, output });
      if (isCancel(answer)) throw unanswered();
      return answer;
    },
  };
}
