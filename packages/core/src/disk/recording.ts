import { systemCode } from '../base/error';
import type { Disk, Listing } from './disk';

/** A disk's results by path, as plain data. A failed call stores its error code. */
export interface Recording {
  list: Record<string, Listing | { failure: string }>;
  read: Record<string, { base64?: string; failure?: string }>;
  follow: Record<string, 'file' | 'folder' | null>;
}

/** Wraps a disk to record each result. */
export function recorded(source: Disk): { disk: Disk; recording: Recording } {
  const recording: Recording = { list: {}, read: {}, follow: {} };
  const fail = (call: 'list' | 'read', path: string, error: unknown): never => {
    recording[call][path] = { failure: systemCode(error) ?? 'UNKNOWN' };
    throw error;
  };
  const disk: Disk = {
    list(path) {
      try {
        return (recording.list[path] = source.list(path));
      } catch (error) {
        return fail('list', path, error);
      }
    },
    listLater: (path) =>
      (source.listLater?.(path) ?? Promise.resolve().then(() => source.list(path))).then(
        (listing) => (recording.list[path] = listing),
        (error: unknown) => fail('list', path, error),
      ),
    read(path, maxBytes) {
      try {
        const bytes = source.read(path, maxBytes);
        recording.read[path] = { base64: bytes?.toString('base64') };
        return bytes;
      } catch (error) {
        return fail('read', path, error);
      }
    },
    follow(path) {
      const kind = source.follow(path);
      recording.follow[path] = kind ?? null;
      return kind;
    },
  };
  return { disk, recording };
}

/** Replays a recording. Calls that were not recorded go to `now`. */
export function replayed(recording: Recording, now: Disk): Disk {
  const failed = (code: string) => Object.assign(new Error(code), { code });
  return {
    list(path) {
      const answer = recording.list[path] ?? now.list(path);
      if ('failure' in answer) throw failed(answer.failure);
      return answer;
    },
    read(path, maxBytes) {
      const answer = recording.read[path];
      if (!answer) return now.read(path, maxBytes);
      if (answer.failure) throw failed(answer.failure);
      return answer.base64 === undefined ? undefined : Buffer.from(answer.base64, 'base64');
    },
    follow: (path) =>
      path in recording.follow ? (recording.follow[path] ?? undefined) : now.follow(path),
  };
}
