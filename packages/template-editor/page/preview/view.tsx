import { formatNumber, printable } from '@omoospace/core/browser';
import type { Position, Problem } from '../../src/messages';
import { Icon } from '../parts/icons';
import type { LivePreview } from '../session/live-preview';
import { EntryTree } from './entries';
import { Values } from './values';

const MAX_LISTED = 50;

interface PreviewProps {
  preview: LivePreview;
  /** Selects the element at a position in the template. */
  reveal: (at: Position) => void;
}

export function PreviewView({ preview, reveal, isSaved }: PreviewProps & { isSaved: boolean }) {
  const { entries, fault, command } = preview.shown;
  return (
    <aside class="preview" aria-label="Preview" aria-busy={preview.isPending}>
      <Values preview={preview} />
      <section class={`result ${fault ? 'stale' : ''}`}>
        <h3>
          {fault && entries ? 'The last result' : 'Result'}
          {entries && <span class="tally">{formatNumber(entries.names.length)}</span>}
        </h3>
        {entries?.names.length ? (
          <EntryTree entries={entries} reveal={reveal} />
        ) : (
          <p class="hint">{preview.isPending ? 'Working…' : 'Nothing is made.'}</p>
        )}
      </section>
      <Findings preview={preview} reveal={reveal} />
      {isSaved && command && !fault && (
        <p class="usage">
          Apply it with <code>{command}</code>
        </p>
      )}
    </aside>
  );
}

function Findings({ preview, reveal }: PreviewProps) {
  const { problems, shown } = preview;
  const { verdict, hooks = [] } = shown.fault ? {} : shown;
  const total =
    problems.length + (verdict ? verdict.errors + verdict.warnings - verdict.findings.length : 0);
  const checkAsPart = (asPart: boolean) => {
    preview.asPart = asPart;
    preview.refresh(0);
  };
  return (
    <section class="findings" aria-label="Findings">
      <h3>
        Findings
        {total > 0 && <span class="tally">{formatNumber(total)}</span>}
      </h3>
      <ul>
        {problems.slice(0, MAX_LISTED).map((problem, index) => (
          <Finding key={index} problem={problem} reveal={reveal} />
        ))}
      </ul>
      {total > MAX_LISTED && <p class="hint">These are the first {MAX_LISTED}.</p>}
      {verdict?.unread.map((path) => (
        <p key={path} class="hint">
          {printable(path)} is not read for a preview, so it is not checked.
        </p>
      ))}
      {verdict && verdict.checked !== 'no' && (
        <p class="hint">
          {total === 0 ? 'None' : 'Checked'} by the built-in rules. Those of plugins run when it is
          applied.
        </p>
      )}
      {verdict && verdict.checked !== 'omoospace' && (
        <label class="switch">
          <input
            type="checkbox"
            checked={preview.asPart ?? verdict.checked === 'part'}
            onChange={(event) => checkAsPart(event.currentTarget.checked)}
          />
          Check it as a part of an omoospace
        </label>
      )}
      {hooks.slice(0, MAX_LISTED).map((hook, index) => (
        <p key={index} class="hint">
          Would offer to run <code>{printable(hook)}</code>
        </p>
      ))}
    </section>
  );
}

function Finding({ problem, reveal }: { problem: Problem; reveal: PreviewProps['reveal'] }) {
  const { severity, message, rule, path, at } = problem;
  return (
    <li class={`notice ${severity}`}>
      <Icon name={severity} />
      <span>
        {path && <code class="path">{printable(path)}</code>}
        {printable(message)} {rule && <span class="tag">{rule}</span>}{' '}
        {at && (
          <button class="link" onClick={() => reveal(at)}>
            Line {at[0]}
          </button>
        )}
      </span>
    </li>
  );
}
