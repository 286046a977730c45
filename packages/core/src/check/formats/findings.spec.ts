import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sarifSchema from '@microsoft/sarif-matcher-utils/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { classic, folderWith, profile, put, snapshot } from '../../../testing';
import { runCheck } from '../run-check';
import { CHECK_FORMATS } from './choices';

const ODD = '::a "b" <c>&\n\u001b[31m{0},100%##[x].ma';
const SPELT_OUT = String.raw`a "b" <c>&\n\u001b[31m{0},100%##\u005bx].ma`;

/** An omoospace at `shows/Film` in a repository. */
const film = (...entries) =>
  put(
    join(folderWith('.git/'), 'shows/Film'),
    'Omoospace.yml',
    'SourceFiles/',
    'Contents/',
    'ExternalData/',
    entries,
  );
const sick = () =>
  film(profile('name: A\nworks: [{ name: A, items: [Gone] }]'), 'SourceFiles/New.ma');
const print = async (root, format, more) =>
  (await runCheck(root, { format, cwd: root, ...more })).print(false);

it.each(CHECK_FORMATS)('%s lets no escape code through', async (format) => {
  expect(await print(film(ODD), format)).not.toMatch(/[^\P{Cc}\n]/u);
});

describe('pretty', () => {
  it('groups by rule with errors first, and cuts a long list', async () => {
    const names = Array.from({ length: 25 }, (_, i) => `SourceFiles/bad${i}x.ma`);
    const lines = (await print(film(names, 'SourceFiles/Final.ma'), 'pretty')).split('\n');
    expect(lines.filter((line) => /^\S|^ {2}and/.test(line))).toEqual([
      'error name-case (25)',
      '  and 5 more, which --verbose lists',
      'warning name-generic (1)',
      '25 errors and 1 warning in 27 files and 3 folders.',
      '"nx g omoospace:fix" has a fix for 25 findings.',
    ]);
  });

  it('keeps a name on its line, and from being a command to a CI log', async () => {
    const text = await print(film(ODD), 'pretty');
    expect(text).toContain(`\n  \\u003a:${SPELT_OUT}\n`);
    expect(text).not.toMatch(/^\s*::|##\[/m);
  });
});

it('json keeps a name exactly', async () => {
  expect(JSON.parse(await print(film(ODD), 'json')).findings[0].path).toBe(ODD);
});

describe('sarif', () => {
  const ajv = new Ajv({ strict: false, unicodeRegExp: false });
  addFormats(ajv);
  const validate = ajv.compile(sarifSchema);
  const runOf = async (root) => {
    const log = JSON.parse(await print(root, 'sarif'));
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0];
  };

  it('is valid with no result', async () => expect((await runOf(film())).results).toEqual([]));

  it('has a category for each omoospace, and under Nx for each task', async () => {
    const idOf = async (...request) =>
      JSON.parse(await print(...request)).runs[0].automationDetails.id;
    expect([
      await idOf(film(), 'sarif'),
      await idOf(classic('.git/', profile('name: Solo')), 'sarif'),
      await idOf(film(), 'sarif', { task: ['心', 'check', 'strict'] }),
    ]).toEqual([
      'omoospace/shows/Film/check/',
      'omoospace/Solo/check/',
      'omoospace/%E5%BF%83/check/strict/',
    ]);
  });

  it('places each result in the repository, under its rule', async () => {
    const { results, tool } = await runOf(sick());
    expect(results).toMatchObject([
      {
        ruleId: 'item-missing',
        level: 'error',
        locations: [
          {
            physicalLocation: {
              artifactLocation: { uri: 'shows/Film/Omoospace.yml' },
              region: { startLine: 2, startColumn: 28 },
            },
          },
        ],
      },
      { ruleId: 'name-generic', level: 'warning' },
    ]);
    for (const { ruleId, ruleIndex } of results)
      expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
  });

  it('encodes a name as a URI, and keeps it from being a placeholder or a link', async () => {
    const [{ locations, message }] = (await runOf(film(ODD))).results;
    expect(decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri)).toBe(
      `shows/Film/${ODD}`,
    );
    expect(message.text).toContain('{{0}},100%##\\[x\\]');
  });
});

describe('junit', () => {
  const suiteOf = async (root, more) => {
    const xml = await print(root, 'junit', more);
    expect(XMLValidator.validate(xml)).toBe(true);
    return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml).testsuites
      .testsuite;
  };

  it.each([
    ['nothing', film, {}, []],
    ['errors', sick, {}, ['item-missing']],
    ['warnings past maxWarnings too', sick, { maxWarnings: 0 }, ['item-missing', 'name-generic']],
  ])('fails %s', async (_, make, options, failed) => {
    const { testcase, tests, failures } = await suiteOf(make(), options);
    expect(testcase.filter((each) => each.failure).map((each) => each.classname)).toEqual(failed);
    expect([Number(tests), Number(failures)]).toEqual([testcase.length, failed.length]);
  });

  it('keeps a name as text', async () => {
    const [first] = (await suiteOf(film(ODD))).testcase;
    expect([first.file, first.failure.message]).toEqual([
      `shows/Film/::${SPELT_OUT}`,
      expect.stringContaining(SPELT_OUT),
    ]);
  });
});

describe('github', () => {
  it('annotates files by their path in the repository', async () => {
    expect((await print(sick(), 'github', { maxWarnings: 0 })).split('\n')).toEqual([
      expect.stringMatching(
        /^::error file=shows\/Film\/Omoospace.yml,line=2,col=28,title=item-missing::shows\/Film\/Omoospace.yml:2:28: work "A" lists Gone/,
      ),
      expect.stringMatching(
        /^::warning file=shows\/Film\/SourceFiles\/New.ma,title=name-generic::/,
      ),
      '1 error and 1 warning in 2 files and 3 folders.',
      '::error title=maxWarnings::The check fails with 1 warning, as --maxWarnings is 0.',
      '',
    ]);
  });

  it('tells one bad name in three shots apart in the log', async () => {
    const paths = ['A', 'B', 'C'].map((shot) => `SourceFiles/${shot}/bad name.ma`);
    const named = (await print(film(paths), 'github')).match(/(?<=name-case::)[^:]+/g);
    expect(named).toEqual(paths.map((path) => `shows/Film/${path}`));
  });

  it('keeps a name within its property', async () => {
    const [, file, title] = /^::error file=([^,:]*),title=([^,:]*)::/.exec(
      await print(film(ODD), 'github'),
    );
    expect([decodeURIComponent(file), title]).toEqual([
      `shows/Film/::${SPELT_OUT.replace('\\n', '\n')}`,
      'portable-name',
    ]);
  });
});

describe('an output file', () => {
  it('gets the format, also of a check that fails, while the terminal gets pretty text', async () => {
    const root = put(sick(), { 'out/check.json': '' });
    expect(await print(root, 'json', { outputFile: 'out/check.json' })).toContain(
      'error item-missing (1)',
    );
    expect(JSON.parse(readFileSync(join(root, 'out/check.json'), 'utf8')).summary.errors).toBe(1);
  });

  it.each([
    ['SourceFiles/Rig.json', 'would write into SourceFiles'],
    ['contents/new.json', 'would write into Contents'],
    ['Omoospace.yml', 'names a profile'],
    ['.omoospace/baseline.json', 'would write into .omoospace/baseline.json'],
    ['StagedData/Fog.vdb', 'which is not a report'],
    ['package.json', 'which is not a report'],
    ['StagedData', 'which is no file'],
    ['package.json/check.json', 'Cannot write'],
  ])('may not be %s', async (outputFile, message) => {
    const root = classic({
      'SourceFiles/Rig.json': 'rig',
      'StagedData/Fog.vdb': 'fog',
      'package.json': '{}',
    });
    const before = snapshot(root);
    await expect(print(root, 'json', { outputFile })).rejects.toThrow(message);
    expect(snapshot(root)).toEqual(before);
  });
});
