// What Lokus's own examples import as `@lokus/plugin-core` and `@lokus/mcp`.
import { BasePlugin } from './base-plugin';
import type { Methods } from './lokus-methods';

/** Lokus's older base class, whose methods its subclasses reach through `super`. */
export class CorePlugin extends BasePlugin {
  isActive = false;

  activate(): void {
    this.isActive = true;
  }

  override deactivate(): unknown {
    this.isActive = false;
    return super.deactivate();
  }

  getStatus() {
    return { initialized: true, active: this.isActive, disposableCount: this.disposables.length };
  }

  registerPanel(): void {
    this.logger.warn('registerPanel needs an editor window, and is passed over.');
  }

  registerToolbarButton(): void {
    this.logger.warn('registerToolbarButton needs an editor window, and is passed over.');
  }
}

// These just forward to the API methods of the same names.
for (const name of ['showDialog', 'getSetting', 'setSetting', 'getSelection', 'getEditorContent'])
  (CorePlugin.prototype as unknown as Methods)[name] = function (this: { api: Methods }, ...args) {
    return this.api[name]?.(...args);
  };

/** A class with `setName` for `name` and so on, and `build`. */
function builderOf(...keys: string[]) {
  class Builder {
    readonly fields: Record<string, unknown> = {};
    build() {
      return { ...this.fields };
    }
  }
  for (const key of ['name', 'description', ...keys]) {
    const setter =
      key === 'execute' ? 'Executor' : key.replace(/^./, (first) => first.toUpperCase());
    (Builder.prototype as unknown as Methods)[`set${setter}`] = function (this: Builder, value) {
      this.fields[key] = value;
      return this;
    };
  }
  return Builder;
}

export const mcpBuilders = {
  MCPResourceBuilder: builderOf('uri', 'type', 'mimeType', 'content', 'metadata'),
  MCPToolBuilder: builderOf('inputSchema', 'execute'),
  MCPPromptBuilder: builderOf('template', 'arguments'),
};
