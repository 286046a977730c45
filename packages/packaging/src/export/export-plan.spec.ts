import { join } from 'node:path';
import { expectRefusal, folderWith, profile, put } from '@omoospace/core/testing';
import { exportOmoospace } from './export';

it.each([
  ['Contents', 'Contents'],
  ['Contents/Sent/Today', 'Contents'],
  ['Renders', 'Contents/Images/Renders'],
  ['Kit/Out', 'ExternalData/Kit'],
  ['door/Out', 'SourceFiles'],
])('refuses to write to %s, which is %s by another name', (out, holder) => {
  const nas = folderWith('Renders/', 'Kit/');
  put(nas, { 'Contents/Images/Renders': { link: join(nas, 'Renders') } });
  const root = folderWith(
    profile('packages: [{ name: A, version: 1, items: [SourceFiles/A.ma] }]'),
    'SourceFiles/A.ma',
    { Contents: { link: join(nas, 'Contents') }, 'ExternalData/Kit': { link: join(nas, 'Kit') } },
  );
  put(nas, { door: { link: join(root, 'SourceFiles') } });
  const attempt = () => exportOmoospace(root, { out: join(nas, out) });
  return expectRefusal(nas, attempt, `would be written into ${holder}.`);
});
