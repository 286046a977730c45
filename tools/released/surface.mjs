// Lists what an installed product offers, one name a line.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Each is run in the stored workspace, and the fields of its JSON are listed. */
const JSON_COMMANDS = {
  route: 'omoospace route Film/SourceFiles/Sea/Lobster_v001.blend --json',
  trace: 'omoospace trace Film/Contents --json',
  tree: 'omoospace tree Film --depth=1 --json',
  'tree of all': 'omoospace tree Film --json',
  profile: 'omoospace profile Film --json',
  'profile, lean': 'omoospace profile Short --json',
  check: 'omoospace check Short --format=json --maxWarnings=9',
  'check, SARIF': 'omoospace check Short --format=sarif',
  verify: 'omoospace verify Short --json',
  'template list': 'omoospace template list --json',
  'template show': 'omoospace template show shot --name=SH010 --json',
  'plugin list': 'omoospace plugin list --json',
};

export function surfaceOf(workspace) {
  const home = join(workspace.root, 'node_modules', 'omoospace');
  const manifest = readJson(join(home, 'package.json'));
  const rules = readJson(join(home, 'schemas', 'omoospace.schema.json')).properties.check;
  const lines = [
    ...Object.keys(manifest.exports).map((entry) => `entry ${entry}`),
    ...exportsOf(home, manifest),
    ...registered('generator', join(home, manifest.generators)),
    ...registered('executor', join(home, manifest.executors)),
    ...commandsOf(workspace, []),
    ...Object.keys(rules.properties).map((key) => `setting ${key}`),
    ...Object.keys(rules.properties.rules.properties).map((id) => `rule ${id}`),
    ...Object.entries(JSON_COMMANDS).flatMap(([name, command]) =>
      fieldsOf(JSON.parse(workspace.attempt(command).stdout), `json ${name}: `),
    ),
    ...Object.entries(JSON.parse(workspace.run('nx show project Short --json')).targets).map(
      ([name, { executor }]) => `target ${name} ${executor}`,
    ),
    ...mcpToolsOf(workspace),
  ];
  return [...new Set(lines)].sort();
}

/** The lines that a release's own docs show. Only those are promised. */
export function documentedAmong(lines, docs) {
  const code = docs.match(/^```[^]*?^```|`[^`\n]+`/gm).join('\n');
  const words = new Set(code.match(/[\w-]+/g).map((word) => word.replace(/^-+/, '')));
  const isShown = (name) => words.has(name.replace(/^-+/, ''));
  return lines.filter((line) => {
    const [kind, entry, name = ''] = line.split(/:? /);
    const isExport = kind === 'export' || kind === 'type';
    // The docs show one generator's function, and say that each has such a one.
    if (isExport && entry === '.') return name.endsWith('Generator');
    if (isExport) {
      const [top, member] = name.split('.');
      const isType = /^[A-Z]/.test(top) && !lines.includes(`export ${entry} ${top}: function`);
      // The docs of plugins say that the SDK has the types of all that they show.
      if (isType && !entry.startsWith('./plugin-sdk')) return false;
      return isType ? isShown(member ?? top) : isShown(top) && isShown(member ?? top);
    }
    if (kind === 'json') return isShown(/(\w+)(\[\])*: \w+$/.exec(line)?.[1] ?? '');
    if (kind === 'command')
      return (
        !/ argument \d/.test(line) &&
        (line.match(/ -[\w-]+/g) ?? []).every((flag) => isShown(flag.trim()))
      );
    return true;
  });
}

function* exportsOf(home, { exports }) {
  const entries = Object.entries(exports).filter(([, { types }]) => types);
  const files = entries.map(([, { types }]) => join(home, types));
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.Node20,
    types: [],
  });
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations }) =>
    declarations?.[0]?.getSourceFile().fileName.includes('/dist/types/');

  for (const [index, [entry, { default: code }]] of entries.entries()) {
    for (const [name, value] of Object.entries(createRequire(join(home, code))(join(home, code))))
      yield `export ${entry} ${name}: ${typeof value}`;
    const module = checker.getSymbolAtLocation(program.getSourceFile(files[index]));
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      const start = `type ${entry} ${exported.name}`;
      yield start;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      for (const { name } of checker.getPropertiesOfType(type).filter(isOurs))
        yield `${start}.${name}`;
      for (const { value } of type.isUnion() ? type.types : [])
        if (value !== undefined) yield `${start} = ${value}`;
      for (const { parameters } of checker.getTypeOfSymbol(symbol).getCallSignatures()) {
        const needed = parameters.filter(
          ({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration),
        );
        for (let count = needed.length; count <= parameters.length; count++)
          yield `${start} takes ${count} arguments`;
      }
    }
  }
}

function* registered(kind, registry) {
  for (const [name, { schema, aliases = [] }] of Object.entries(readJson(registry)[`${kind}s`])) {
    yield* [name, ...aliases].map((each) => `${kind} ${each}`);
    const { properties, required = [] } = readJson(join(dirname(registry), schema));
    // A new option that is required would break every call.
    yield `${kind} ${name} requires [${required}]`;
    for (const [option, about] of Object.entries(properties)) {
      const start = `${kind} ${name} --${option}`;
      yield `${start}: ${about.type}`;
      if (about.alias) yield `${start} is also -${about.alias}`;
      if ('default' in about) yield `${start} defaults to ${JSON.stringify(about.default)}`;
      if (about.$default?.$source === 'argv') yield `${start} is argument ${about.$default.index}`;
      for (const choice of about.enum ?? []) yield `${start} = ${choice}`;
    }
  }
}

function* commandsOf(workspace, words) {
  const start = ['command omoospace', ...words].join(' ');
  const help = workspace.run(`omoospace ${words.join(' ')} --help`);
  const section = (title) => new RegExp(`^${title}:\\n((?: .*\\n)+)`, 'm').exec(help)?.[1] ?? '';
  yield start;
  for (const [index, [, name]] of [...section('Arguments').matchAll(/^ {2}(\w+)/gm)].entries())
    yield `${start} argument ${index}: ${name}`;
  for (const option of section('Options').split(/^(?= {2}-)/m)) {
    const flags =
      option
        .trim()
        .split(/ {2,}/)[0]
        .match(/-[\w-]+/g) ?? [];
    const choices = /choices:([^)]*?)(default|\))/.exec(option)?.[1].match(/\w+/g) ?? [];
    yield* flags.map((flag) => `${start} ${flag}`);
    yield* choices.map((choice) => `${start} ${flags.at(-1)} = ${choice}`);
  }
  // The top level lists its commands in groups, between the usage and the options.
  const commands = words.length > 0 ? section('Commands') : /^Usage:[^]*^Options:/m.exec(help)[0];
  for (const [, name] of commands.matchAll(/^ {2}(?!help)([\w-]+)/gm))
    yield* commandsOf(workspace, [...words, name]);
}

function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${path}.${key}`));
}

function mcpToolsOf(workspace) {
  const clientInfo = { name: 'surface', version: '1' };
  const messages = [
    {
      id: 1,
      method: 'initialize',
      params: { protocolVersion: '2025-03-26', capabilities: {}, clientInfo },
    },
    { id: 2, method: 'tools/list' },
  ];
  workspace.write(
    'mcp.txt',
    messages.map((each) => `${JSON.stringify({ jsonrpc: '2.0', ...each })}\n`).join(''),
  );
  const answer = workspace.attempt('omoospace mcp < mcp.txt').stdout.trim().split('\n').at(-1);
  return JSON.parse(answer).result.tools.flatMap(({ name, inputSchema }) =>
    Object.keys(inputSchema.properties).map((argument) => `mcp ${name} ${argument}`),
  );
}
