import { playDemo } from '../tools/demo.mjs';
import { Studio } from './studio';

it('the demo of npm start shows the tree, a finding, a cache hit and the package', () => {
  const said = [];
  playDemo(new Studio('demo').hurry().installNx(24), (text) => said.push(text));
  expect(said.join('\n')).toMatch(
    /└── SQ020[^]*error name-case[^]*from the cache[^]*The package is .*Organs-1\.0\.0\.zip/,
  );
});
