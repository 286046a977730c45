import {
  count,
  formatBytes,
  type OtherFile,
  printable,
  type ReportData,
  type ReportFinding,
} from '../../src/data/data';
import type { Navigation } from '../parts/address';
import { Icon } from '../parts/icons';
import { List, Section } from '../parts/parts';
import { foldTyped, hasText } from '../parts/typed';

/** What a search finds outside the tree. */
export interface Elsewhere {
  files: { path: string; bytes: number; length?: number; isFolder?: true }[];
  findings: (Pick<ReportFinding, 'rule' | 'severity' | 'path' | 'message'> & { isOfLink?: true })[];
}

const LAST_NUMBER = /\d+(?=(\.[a-z]\w*)+$)/i;

/** `isTreeEmpty` is true if the search has no hit in the tree. */
export function searchElsewhere(data: ReportData, typed = '', isTreeEmpty: boolean): Elsewhere {
  const text = foldTyped(typed);
  const found: Elsewhere = { files: [], findings: [] };
  if (!text) return found;
  const has = (path: string) => hasText(path, text);
  for (const [folder, bytes, files] of data.others) {
    if (has(folder)) found.files.push({ path: folder, bytes, isFolder: true });
    for (const file of files) {
      const start = folder && `${folder}/`;
      if (has(start + file[0]) || has(start + frameIn(file, text)))
        found.files.push({ path: start + file[0], bytes: file[1], length: file[2] });
    }
  }

  // A route would match the path of every finding below it, and the tree already shows those.
  if (!isTreeEmpty && !/\.[a-z]/.test(text)) return found;
  const { scenes, paths } = data.links;
  found.findings = [
    ...data.check.findings,
    ...scenes.flatMap(({ path, findings = [] }) =>
      findings.map((each) => ({ ...each, path: paths[path] ?? '', isOfLink: true as const })),
    ),
  ].filter(({ path, message }) => foldTyped(`${path}\n${message}`).includes(text));
  return found;
}

/** The name of the frame with the typed number in a run of numbered files, or '' if there is none. */
function frameIn([name, , length = 1]: OtherFile, text: string): string {
  const [first, wanted] =
    length > 1
      ? [LAST_NUMBER.exec(name), /\d+(?=\D*$)/.exec(text.replace(/(\.[a-z]\w*)+$/, ''))]
      : [];
  const place = Number(wanted?.[0]) - Number(first?.[0]);
  return place >= 0 && place < length
    ? name.replace(LAST_NUMBER, (digits) =>
        String(Number(digits) + place).padStart(digits.length, '0'),
      )
    : '';
}

export function FoundElsewhere({
  files,
  findings,
  linkTo,
}: Elsewhere & Pick<Navigation, 'linkTo'>) {
  return (
    <div class="elsewhere">
      {files.length > 0 && (
        <Section title="Other files" tally={files.length}>
          <List class="items" of={files}>
            {({ path, bytes, length, isFolder }) => (
              <>
                <Icon name={isFolder ? 'directory' : length ? 'sequence' : 'file'} />
                <p class="title">
                  <span class="name">{printable(path)}</span>
                  <span class="facts">
                    {length ? `and ${count(length - 1, 'more frame')}, ` : ''}
                    {formatBytes(bytes)}
                  </span>
                </p>
              </>
            )}
          </List>
        </Section>
      )}
      {findings.length > 0 && (
        <Section title="Findings that name it" tally={findings.length}>
          <List class="items" of={findings}>
            {({ rule, severity, path, message, isOfLink }) => (
              <>
                <Icon name={severity} />
                <div>
                  <p class="title">
                    <span class="name">{printable(path)}</span>
                    <a
                      href={linkTo(
                        isOfLink
                          ? { view: 'links', file: path }
                          : { view: 'findings', rule, severity },
                      )}
                    >
                      {printable(rule)}
                    </a>
                  </p>
                  <p class="facts">{printable(message)}</p>
                </div>
              </>
            )}
          </List>
        </Section>
      )}
    </div>
  );
}
