// After any edit, a build must leave what Blender alone renders. EDIT_WALKS=200 goes on for longer.
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import { profileWith, run } from '../../testing';
import { Editor, pixelsIn, RENDER } from '../../testing/blender';

const FEATURES = [
  ...['blur markers', 'nla override', 'compositor', 'strips', 'particles cloth', 'stash'],
  ...['override blur', 'nla compositor', 'markers', 'particles', 'strips', 'cloth blur'],
];
const WALKS = Number(process.env.EDIT_WALKS ?? 5);
const FIRST = Number(process.env.EDIT_SEED ?? 0);
const EDITS = WALKS > 5 ? 20 : 8;
const OUT = 'Contents/Renders/SH010';

const tally = { edits: 0, refused: 0, withKeptFrames: 0, keptFrames: 0 };

describeWith('blender')('random edits', () => {
  const walks = Array.from({ length: WALKS }, (_, at) => [
    FIRST + at,
    FEATURES[(FIRST + at) % FEATURES.length],
  ]);

  it.each(walks)('of seed %i, with %j', async (seed, features) => {
    const root = folderWith(profileWith(RENDER));
    const editor = new Editor(root);
    const history = [];

    /** Returns how many frames were kept, or undefined if the scene can no longer be rendered. */
    async function buildAndCompare(step) {
      const clean = folderWith();
      if (!(await editor.order('render', clean))) return undefined;
      const expected = pixelsIn(clean);
      const {
        jobs: [{ frames = [], error }],
      } = await run(root, { dryRun: true });
      if (error) return undefined;
      const kept = Object.keys(expected).length - frames.length;
      // Where all frames would be rendered anyway, Blender's own mostly stand in for them.
      const isCopied = kept === 0 && step % 5 !== 0;
      if (isCopied) {
        fs.rmSync(join(root, OUT), { recursive: true });
        fs.cpSync(clean, join(root, OUT), { recursive: true });
      }
      const { passed, text } = await run(root, { assumeBuilt: isCopied });
      if (/"scripts: true"|which its library does not have/.test(text)) return undefined;
      history.push(`${kept} kept`);
      expect([history, passed || text, pixelsIn(root, OUT)]).toEqual([history, true, expected]);
      return kept;
    }

    try {
      expect(await editor.order('make', features.split(' ').filter(Boolean))).toBe(true);
      expect(await buildAndCompare(0)).toBe(0);
      for (let step = 1; step <= EDITS; step++) {
        const before = folderWith();
        fs.cpSync(join(root, 'SourceFiles'), before, { recursive: true });
        const what = await editor.order('edit', 1000 * seed + step);
        history.push(what);
        const kept = what ? await buildAndCompare(step) : undefined;
        if (kept === undefined) fs.cpSync(before, join(root, 'SourceFiles'), { recursive: true });
        tally[kept === undefined ? 'refused' : 'edits']++;
        tally.withKeptFrames += kept ? 1 : 0;
        tally.keptFrames += kept ?? 0;
      }
    } finally {
      editor.close();
    }
  });

  it('have mostly been rendered, and many have kept frames', () => {
    if (process.env.EDIT_WALKS) process.stdout.write(`${JSON.stringify(tally)}\n`);
    expect(tally.refused).toBeLessThan(tally.edits / 4);
    expect(tally.withKeptFrames).toBeGreaterThan(tally.edits / 4);
  });
});
