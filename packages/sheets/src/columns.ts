import { OmoospaceError, suggestChoice } from '@omoospace/core/base';

/** Each column role, with its usual headings. Earlier headings take priority. */
const USUAL_HEADINGS = {
  episode:
    'episode ep eps episodename episodecode episodenumber episodeno folge episodio эпизод серия 集 集数 集号 剧集 話数',
  sequence:
    'sequence seq sq sequencename sequencecode sequencenumber sequenceno seqno sequenz secuencia sequenza sekvence scene sc scenenumber sceneno scenename szene escena scena сцена 场 场次 场号 序列 场景 シーン',
  shot: 'shot shotcode shotname shotnumber shotno shotnr shotnum shotid sh vfxid vfxshot plan plano einstellung inquadratura zaber ujecie шот 镜头 镜号 镜头号 镜头名 镜头名称 镜头编号 カット ショット name code nom nombre 名称',
  frames:
    'frames nbframes framecount numberofframes totalframes noofframes durationframes durationinframes durationf frameduration lengthframes lengthinframes framelength cutduration cutlength framerange images bilder fotogramas snimky кадры 帧数 帧 总帧数 コマ数 フレーム数',
  seconds:
    'seconds secs sec durations durationsec durationsecs durationseconds durationinseconds lengths lengthsec lengthseconds 秒 秒数 时长秒 时长s',
  duration:
    'duration length dur len durationtc duree dauer lange duracion durata delka длительность 时长 长度 尺',
  first:
    'framein cutin firstframe startframe framestart first start in tcin timecodein recordin recin 起始帧 开始帧 入点',
  last: 'frameout cutout lastframe endframe frameend last end out tcout timecodeout recordout recout 结束帧 出点',
  rate: 'fps rate framerate framespersecond ips bildrate 帧率 帧速率',
  description:
    'description shotdescription desc brief action synopsis summary beschreibung descripcion descrizione popis opis описание 描述 内容 画面内容 画面描述 镜头描述 简述 说明 説明 notes note comment comments 备注',
  status: 'status shotstatus state statut estado stato stav статус 状态 ステータス',
  order: 'cutorder editorder order 顺序',
};

export type Role = keyof typeof USUAL_HEADINGS;
/** The index of each role's column. */
export type Columns = Partial<Record<Role, number>>;
/** The heading that `--column` gives to a role. An empty one leaves the role out. */
export type ChosenHeadings = Partial<Record<Role, string>>;

const ROLES = Object.keys(USUAL_HEADINGS) as Role[];
/** Any kind of list has such a column, so it is used for shots only if no other column fits. */
export const ANY_NAME = /^(name|code|nom|nombre|名称)$/;

/** `Shot #` and `SHOT` are one heading, and so are `Séquence` and `sequence`. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKD')
    .replace(/[\u0300-\u0305\u0307-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function columnsIn(headings: readonly string[], chosen: ChosenHeadings = {}): Columns {
  const keys = headings.map(headingKey);
  const taken = new Set(Object.values(chosen).map(headingKey));
  const columns: Columns = {};
  for (const role of ROLES) {
    const given = chosen[role];
    const names =
      given === undefined ? USUAL_HEADINGS[role].split(' ').filter((name) => !taken.has(name)) : [];
    const index = given
      ? headings.findIndex(
          (each, at) => each === given || (keys[at] && keys[at] === headingKey(given)),
        )
      : keys.indexOf(names.find((name) => keys.includes(name)) ?? '\0');
    if (index >= 0) columns[role] = index;
  }
  return columns;
}

/** Each is `shot=Code`. */
export function readChosenHeadings(pairs: readonly string[]): ChosenHeadings {
  const entries = pairs
    .flatMap((text) => text.split(new RegExp(`,(?=(?:${ROLES.join('|')})=)`)))
    .map((pair) => {
      const [, typed = pair, heading] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
      const key = headingKey(typed);
      const role =
        ROLES.find((each) => each === key) ??
        ROLES.find((each) => USUAL_HEADINGS[each].split(' ').includes(key));
      if (role && heading !== undefined) return [role, heading.trim()];
      throw new OmoospaceError(
        'invalid-option',
        `--column=${pair} does not say what a column holds.`,
        `Write it as --column=shot=Code. ${role ? '' : suggestChoice(typed, ROLES)}`.trim(),
      );
    });
  return Object.fromEntries(entries) as ChosenHeadings;
}
