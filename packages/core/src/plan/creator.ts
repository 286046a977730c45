import { OmoospaceError } from '../base/error';
import { setFields } from '../profile/entry-edit';
import { LEAN_ENTRY_KEYS as KEYS, LEAN_KEYS } from '../profile/keys';
import type { OmoospaceConfig } from '../scan/config';
import type { Plan } from './plan';
import { type EntryRequest, planEntry } from './profile-entry';

export interface CreatorRequest extends EntryRequest {
  email?: string;
  role?: string;
  website?: string;
}

export function planCreator(config: OmoospaceConfig, request: CreatorRequest): Plan {
  const { email, role, website } = request;
  if (email?.trim() && !/^[^\s@]+@[^\s@]+$/.test(email.trim()))
    throw new OmoospaceError(
      'invalid-option',
      `"${email}" is no email address.`,
      'Write it like name@example.com.',
    );
  const section = {
    noun: 'creator',
    classicKey: 'creators',
    leanKey: LEAN_KEYS.makers,
    shortKey: KEYS.email,
    existing: config.profile.creators,
  };
  return planEntry(config, section, request, (entry, { key }) =>
    setFields(entry, [
      [key(KEYS.email), email],
      [['role'], role],
      [key(KEYS.website), website],
    ]),
  );
}
