import { classic, lean, testRule } from '../../../testing';

const kit = (text) => () => classic({ 'ExternalData/Kit/Package.yml': text });

testRule('package-invalid', {
  valid: [
    ['a name and a version', kit('name: 007\nversion: 1.10\nlicence: MIT')],
    [
      'a folder that is no package',
      () => classic('ExternalData/Kit/A.fbx', 'ExternalData/Kit/Deep/Package.yml'),
    ],
    ['UTF-16', kit(Buffer.from('\ufeffName: Kit\r\nVersion: 1\r\n', 'utf16le'))],
  ],
  invalid: [
    [
      'no version',
      kit('name: Kit\nversion:'),
      [{ path: 'ExternalData/Kit/Package.yml', severity: 'error', message: 'has no version' }],
    ],
    ['no name', kit('version: 1'), [{ message: 'has no name' }]],
    ['an empty file', kit(''), [{ message: 'is empty' }]],
    ['bad syntax', kit('name: Kit\nversion: a: b'), [{ line: 2, message: 'Invalid YAML' }]],
    [
      'lean',
      () => lean({ 'Contents/Packages/Kit/Package.yml': 'name: Kit' }),
      [{ path: 'Contents/Packages/Kit/Package.yml' }],
    ],
  ],
});
