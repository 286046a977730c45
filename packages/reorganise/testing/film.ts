import { classic, snapshot, under } from '@omoospace/core/testing';
import { blendOf, image, library, renders } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { tagged } from '.';

export const SHOT = 'SourceFiles/Film/SH0010.blend';
export const RIG = 'SourceFiles/Crab.blend';

/** A shot that links a rig, and renders. Each of the two has a texture. */
export const film = (...more) =>
  classic(
    tagged('Contents/Images/Crab_Shell.png', 'Contents/Images/Film_Sky.png'),
    tagged('Contents/Renders/Film_SH0010/Film_SH0010.0001.png'),
    under('SourceFiles', {
      'Crab.blend': blendOf([image('//../Contents/Images/Crab_Shell.png')]),
      'Film/Subspace.yml': '',
      'Film/SH0010.blend': blendOf([
        ...library('//../Crab.blend'),
        image('//../../Contents/Images/Film_Sky.png'),
        renders('//../../Contents/Renders/Film_SH0010/Film_SH0010.####'),
      ]),
    }),
    more,
  );

/** What `links` finds wrong, each as `rule path`. */
export const faultsIn = async (root) =>
  (await linksIn(root)).findings.map(({ rule, path }) => `${rule} ${path}`);

/** All but the product's own records. */
export const workIn = (root) =>
  Object.fromEntries(
    Object.entries(snapshot(root)).filter(([path]) => !path.startsWith('.omoospace')),
  );
