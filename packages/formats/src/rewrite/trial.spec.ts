import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { blendOf, image, LAYOUTS, library, property, renders, strip, text } from '../../testing';
import { bytesIn } from '../bytes/bytes';
import { bytesOfExcerpt } from '../bytes/excerpt';
import { blend } from '../readers/blend/blend';
import { contentOf, withParsedLinks } from '../scene/content';
import { trialOf } from './trial';

const MESH = [
  ['ME', 'Mesh', {}],
  ['DATA', undefined, 'x'.repeat(50_000)],
];
const DATABLOCKS = [
  (name) => [image(`//${name}.png`)],
  (name) => library(`//${name}.blend`, { name: `OB${name}` }),
  (name) => text(`//${name}.py`),
  (name) => [renders(`//${name}/`), ...strip(`//${name}/`, ['1.png', '2.png'])],
  (name) => [...MESH, ...property('note', `//${name}/A.txt`)],
  () => MESH,
];

it.each(Object.keys(LAYOUTS))("an excerpt has its scene's links and edits: %s", (layout) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...DATABLOCKS)), async (makers) => {
      const blocks = makers.flatMap((make, index) => make(`N${index}`));
      const bytes = bytesIn(blendOf(blocks, LAYOUTS[layout]));
      const { links, excerpt } = withParsedLinks(await contentOf(bytes, 'blend', ['excerpt']));
      const small = bytesOfExcerpt(excerpt);
      expect(small.size).toBeLessThan(50_000);
      expect(withParsedLinks(await contentOf(small, 'blend')).links).toEqual(links);

      const changes = links.map(({ role, path }) => ({
        role,
        from: path,
        to: path.replace('./', './Far/Below/'),
      }));
      const format = { ...blend, hasExcerpts: undefined };
      const whole = await trialOf({ format, bytes }, changes);
      expect(whole.edits.length > 0).toBe(links.length > 0);
      expect(await trialOf({ format: blend, excerpt }, changes)).toEqual(whole);
    }),
    { ...SEEDED, numRuns: 30 },
  ),
);
