import { OmoospaceError, printable, toJson } from '@omoospace/core/base';
import { formatRoute } from '@omoospace/core/names';
import { nextVersionOf, Router } from '@omoospace/core/queries';
import type { Invocation } from '../invocation/terminal';

export interface RouteOptions {
  json?: boolean;
  next?: boolean;
  suffix?: string[];
}

export function printRoutes(
  files: string[],
  options: RouteOptions,
  { stdout, stderr }: Invocation,
): void {
  if (options.next && options.suffix)
    throw new OmoospaceError(
      'invalid-option',
      '--next names a version of the file itself, which takes no suffix.',
      'Leave out --next or --suffix.',
    );
  const router = new Router();
  const routes = files.map((file) => {
    const parts = router.routeOf(file);
    return {
      file,
      route: formatRoute(parts),
      parts,
      name: router.exportNameOf(file, options.suffix ?? []),
      next: options.next ? nextVersionOf(file, router) : undefined,
    };
  });
  for (const warning of router.warnings()) stderr.write(`${warning}\n`);
  for (const { file } of routes.filter(({ route }) => route === '')) {
    stderr.write(`${printable(file)} has an empty route. Name it after its object.\n`);
  }
  stdout.write(
    options.json ? toJson(routes) : routes.map(({ name, next }) => `${next ?? name}\n`).join(''),
  );
}
