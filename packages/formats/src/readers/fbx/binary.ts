import { startsWith } from '../../bytes/bytes';
import type { Format, OnLink } from '../../format/format';
import { guess } from '../../format/guess';
import { TILES } from '../../format/tokens';
import { Media, MEDIA_RECORD_NAME, type MediaRecord, setPathOn } from './media';
import { withOffsets } from './offsets';
import { FIRST_RECORD, type Node, Records } from './records';

export const binaryFbx: Format = {
  name: 'fbx',
  extensions: ['fbx'],
  recognises: (bytes) => startsWith(bytes, 'Kaydara FBX Binary'),
  tokens: TILES,
  read(bytes, found) {
    const records = new Records(bytes);
    const media = new Media();
    for (const top of records.between(FIRST_RECORD, Infinity)) {
      if (!/^(Objects|Media)$/.test(top.name)) continue;
      for (const object of records.childrenOf(top)) {
        // The keys of an animation are many, and the scene's own record says where it was exported from.
        if (/^(AnimationCurve|SceneInfo)/.test(object.name)) continue;
        const medium = MEDIA_RECORD_NAME.test(object.name) ? media.add() : undefined;
        readObject(records, object, medium, found);
      }
    }
    media.report(found);
  },
  finish: withOffsets,
};

function readObject(
  records: Records,
  object: Node,
  medium: MediaRecord | undefined,
  found: OnLink,
) {
  for (const node of records.childrenOf(object)) {
    if (/^Properties\d\d$/.test(node.name))
      for (const property of records.childrenOf(node)) {
        const [key, type, ...rest] = records.textsOf(property);
        const text = rest.at(-1);
        if (!key || !text || !/^(KString|charptr)$/.test(type?.value ?? '')) continue;
        if (medium && /^(Rel)?Path$/.test(key.value)) medium.copies.push(text);
        else if (medium && key.value.startsWith('Cache')) setPathOn(medium, key.value, text);
        else guess(found, text, key.value);
      }
    else if (!medium) continue;
    else if (node.name === 'Content') medium.isEmbedded ||= node.children - node.properties > 5;
    else for (const text of records.textsOf(node).slice(0, 1)) setPathOn(medium, node.name, text);
  }
}
