import type { ExecutorContext } from '@nx/devkit';
import type { Delivery } from '@omoospace/core/check';

/** The parts of Nx's context that are needed to report findings. */
export function deliveryIn(context: ExecutorContext): Pick<Delivery, 'cwd' | 'task'> {
  const { root, projectName, targetName, configurationName, target } = context;
  // `run-many -c` passes the configuration's name even to projects that do not define it.
  const configuration = target?.configurations?.[configurationName ?? ''] ? configurationName : '';
  return {
    cwd: root,
    task: [projectName, targetName, configuration].flatMap((each) => each || []),
  };
}
