// How sync clients name the second of two versions that diverged. Each pattern matches just the
// text to remove to get the original's name.

/** Dropbox, Nextcloud, Google Drive and most others put a phrase with this word into brackets. */
const CONFLICT =
  /confli[ct]|konfli[kc]t|конфл[иі]кт|冲突|衝突|競合|충돌|ristiriit|stridende|ütköz|çakış|σύγκρου|bercanggah|xung đột|ขัดแย้ง|تعارض|התנגש|case clash|name clash|с компьютера/;

/** What a user's or a computer's name may add inside the brackets, brackets of its own included. */
const PHRASE = /(?:[^()（）[\]]|\([^()]*\))*/;

const inBrackets = new RegExp(
  ` ?[(（[]${PHRASE.source}(?:${CONFLICT.source})${PHRASE.source}[)）\\]]$`,
);

/** Before the extension. */
export const CONFLICT_MARKS = [
  inBrackets,
  // Syncthing
  /\.sync-conflict-\d{8}-\d{4,6}(-[a-z0-9]{6,7})?$/,
  // Synology
  /_[^_]+_[a-z]{3}-\d\d-\d{4,6}-\d{4}_[a-z]*conflict(_\d+)?$/,
  // ownCloud and Nextcloud before 2018, and kDrive
  /[_-]conflict[_-]([^-]+-)?\d{8}[-_]\d{4,6}(_\w+)?$/,
  // Resilio, Sync.com, and Google Drive before 2021
  /(\.conflict\d*|-conflict-\d+|_conf\(\d+\))$/,
  // Baidu and Nutstore
  /[_-](冲突文件|冲突|nsconflict)[_-].*\d$/,
  // Box
  / \([^()@ ]+@[^()@ ]+\.[a-z]+( \d+)?\)$/,
  // OneDrive
  /(-[^-]+)?-safebackup-\d{4}$/,
];

/** After the extension, as rclone, Resilio and some others write them. */
export const CONFLICT_ENDINGS = [
  /(?<=\.\w{1,12})(\.conflict\d*|\.\.path[12])$/,
  new RegExp(`(?<=\\.[a-z]\\w{0,11})${inBrackets.source}`),
];

/** These are ambiguous, so they count as conflict marks only if the original is in the same folder. */
export const MARKS_BESIDE_ORIGINAL = [
  // iCloud counts from 2.
  / ([2-9]|[1-9]\d)$/,
  // OneDrive adds the computer's name.
  /-(desktop|laptop|win|pc|ws|workstation|surface)-?[a-z]*\d[a-z0-9]*(-\d+)?$/,
  /-(desktop|laptop)-[a-z0-9]{5,8}(-\d+)?$/,
  /-([^-]+[- ])?(macbook|imac|mac[- ]?(mini|studio|pro))([- ][^-]+){0,2}(-\d+)?$/,
  /-[^-]+-(pc|desktop|laptop)(-\d+)?$/,
];
