import { listOf } from './lists';

it.each([
  ['a, b,,c', ['a', 'b', 'c']],
  ['头骨，心脏', ['头骨', '心脏']],
  [
    ['A/*.{fbx', 'obj}', 'B'],
    ['A/*.{fbx,obj}', 'B'],
  ],
  [undefined, []],
])('%j is the list %j', (value, list) => {
  expect(listOf(value)).toEqual(list);
});
