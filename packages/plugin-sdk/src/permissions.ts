export class PermissionDeniedError extends Error {
  override readonly name = 'PermissionDeniedError';
}

const UI = ['ui:notifications', 'ui:create', 'ui:dialogs', 'ui:menus', 'ui:toolbars'];
const each = (methods: string, needs: string[]) =>
  methods.split(' ').map((method) => [method, needs] as const);

/** A manifest's `type` counts as a permission, so that it is shown and granted like one. */
export const MCP_TYPES = ['mcp-server', 'mcp-client', 'mcp-hybrid'];

/** Every method that a plugin can call, with the permissions that each allow it. Any other method is denied. */
const NEEDS = new Map([
  ...each('commands.register', ['commands:register', 'ui:create']),
  ...each('commands.execute', ['commands:execute']),
  ...each('commands.getAll', ['commands:list']),
  ...each('rules.register workspace.getRoute workspace.getTree', ['workspace:read']),
  // `workspace:files` does not allow rules, so a check, which forbids reading files, never starts a
  // plugin that has only that.
  ...each('workspace.findFiles workspace.openTextDocument workspace.stat workspace.readDirectory', [
    'workspace:read',
    'workspace:files',
  ]),
  ...each('workspace.applyEdit workspace.createDirectory', ['workspace:write']),
  ...each('fs.readFile fs.exists fs.readdir fs.stat', ['filesystem:read']),
  ...each('fs.writeFile fs.delete fs.mkdir', ['filesystem:write']),
  ...each('storage.get storage.keys', ['storage:read']),
  ...each('storage.set storage.delete storage.clear', ['storage:write']),
  ...each('config.get config.getAll', ['config:read']),
  ...each('config.set', ['config:write']),
  ...each('network.fetch', ['network:http']),
  ...each('editor.getText editor.getSelection editor.onUpdate', ['editor:read']),
  ...each('editor.replaceSelection editor.addSlashCommand', ['editor:write']),
  ...each(
    'ui.showInformationMessage ui.showWarningMessage ui.showErrorMessage ui.withProgress',
    UI,
  ),
  ...each('ui.showInputBox ui.showQuickPick', ['ui:dialogs']),
  ...each('ui.registerStatusBarItem', ['ui:create']),
  ...each('server.registerTool server.registerResource server.registerPrompt', [
    'mcp-server',
    'mcp-hybrid',
  ]),
  ...each('client.listTools client.callTool', ['mcp-client', 'mcp-hybrid']),
]);

/** Permissions that are valid in a manifest, but need an editor window. */
export const WINDOW_PERMISSIONS =
  `clipboard:read clipboard:write terminal:create terminal:write terminal:read languages:register
   languages:read themes:register themes:read themes:set debug:session debug:register`.split(/\s+/);

export const PERMISSIONS = [...new Set([...NEEDS.values()].flat()), ...WINDOW_PERMISSIONS, 'all'];

export function isGranted(method: string, granted: readonly string[]): boolean {
  const hasAll = (permission: string) => granted.includes('all') && !MCP_TYPES.includes(permission);
  return (NEEDS.get(method) ?? []).some(
    (permission) => granted.includes(permission) || hasAll(permission),
  );
}

export function assertGranted(method: string, granted: readonly string[]): void {
  const needs = NEEDS.get(method);
  if (!needs)
    throw new Error(
      `${method} needs an editor window, or is no part of the API, so it does nothing in omoospace.`,
    );
  if (!isGranted(method, granted))
    throw new PermissionDeniedError(`${method} needs the permission ${needs[0]}.`);
}
