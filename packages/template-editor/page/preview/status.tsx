import { count } from '@omoospace/core/browser';
import { Icon, type IconName } from '../parts/icons';
import type { LivePreview } from '../session/live-preview';

/** Green only if the current text has been checked in full. */
function statusOf({
  isPending,
  problems,
  shown: { fault, verdict },
}: LivePreview): [IconName, string] {
  if (isPending) return ['pending', 'Checking…'];
  if (fault || !verdict) return ['error', 'Cannot be applied'];
  const own = (severity: string) =>
    problems.filter((each) => !each.rule && each.severity === severity).length;
  const errors = verdict.errors + own('error');
  const warnings = verdict.warnings + own('warning');
  const found = [
    errors > 0 && count(errors, 'error'),
    warnings > 0 && count(warnings, 'warning'),
  ].filter(Boolean);
  if (found.length > 0) return [errors > 0 ? 'error' : 'warning', found.join(', ')];
  if (verdict.unread.length > 0) return ['note', 'Checked in part'];
  return ['fine', verdict.checked === 'no' ? 'Valid' : 'No findings'];
}

export function Status({ preview, hasEnded }: { preview: LivePreview; hasEnded: boolean }) {
  const [tone, words] = hasEnded ? (['note', 'Not checked'] as const) : statusOf(preview);
  return (
    <span class={`verdict ${tone}`} role="status">
      <Icon name={tone} />
      {words}
    </span>
  );
}
