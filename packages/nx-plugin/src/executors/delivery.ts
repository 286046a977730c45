import type { ExecutorContext } from '@nx/devkit';
import type { Delivery } from '@omoospace/core/check';

/** What the findings of a target take from Nx. */
export function deliveryIn(context: ExecutorContext): Pick<Delivery, 'cwd' | 'task'> {
  const { root, projectName, targetName, configurationName, target } = context;
  // `run-many -c` names a configuration also to the projects that have none such.
  const configuration = target?.configurations?.[configurationName ?? ''] ? configurationName : '';
  return {
    cwd: root,
    task: [projectName, targetName, configuration].flatMap((each) => each || []),
  };
}
