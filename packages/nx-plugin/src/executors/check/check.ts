import type { ExecutorContext } from '@nx/devkit';
import { type CheckFormat, checkOmoospace, formatCheck, wantsColour } from '@omoospace/core';
import { assertKeyedByFingerprint } from '../cache-guard';
import { execute } from '../execute';

interface CheckOptions {
  format: CheckFormat;
}

export default function checkExecutor({ format }: CheckOptions, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertKeyedByFingerprint(context);
    const result = await checkOmoospace(root);
    const output = formatCheck(result, format, {
      coloured: wantsColour(process.stdout, process.env),
    });
    return { output, success: result.summary.errors === 0 };
  });
}
