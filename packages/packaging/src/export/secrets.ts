import { basename } from 'node:path';
import { ignoringFsErrors } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';

const NAMES = [
  /\.env(rc|[._-](?!.*(example|sample|template)).+)?/,
  /[._]netrc/,
  /\.(npmrc|pypirc|pgpass|htpasswd|git-credentials|p4tickets|s3cfg|boto|vault-token|\w+_history)/,
  /\.(ssh|aws|azure|gnupg|kube|docker|password-store)/,
  /id_(rsa|dsa|ecdsa|ed25519)([_-][\w-]+)?/,
  /export_credentials\.cfg|rclone\.conf/,
  /(application_default_|\.)?credentials\.json|client_secret.*\.json/,
  /.+\.(keystore|jks|p12|pfx|ppk|kdbx|keychain(-db)?)/,
];
/** A backup of a secret is one too. */
const SECRET = new RegExp(
  `^(${NAMES.map(({ source }) => source).join('|')})(~|\\.(bak\\d*|old|orig))?$`,
  'i',
);

/** A `.key` may also be a Keynote talk, and an `.env` a Babylon.js sky, so their text decides. */
const MAY_HOLD_KEY = /^[^.\d][^.]*$|\.(pem|key|p8|asc|json)$/i;
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY( BLOCK)?-----/;
const MAY_HOLD_VARIABLES = /\.env$/i;
const VARIABLE = /^(export )?[A-Z_][A-Z\d_]*=/m;
const MAX_BYTES = 16_384;

export const isSecretName = (name: string) => SECRET.test(name);

/** Whether a file with a harmless name holds a private key or environment variables. */
export function holdsSecret(absolute: string): boolean {
  const name = basename(absolute);
  const sign = MAY_HOLD_VARIABLES.test(name) ? VARIABLE : MAY_HOLD_KEY.test(name) && PRIVATE_KEY;
  if (!sign || realDisk.follow(absolute) !== 'file') return false;
  const bytes = ignoringFsErrors(() => realDisk.read(absolute, MAX_BYTES));
  return !!bytes && !bytes.includes(0) && sign.test(bytes.toString());
}
