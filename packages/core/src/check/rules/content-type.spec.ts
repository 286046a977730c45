import { classic, inContents, lean, renamed, testRule } from '../../../testing';

testRule('content-type', {
  valid: [
    [
      'plurals and mass nouns',
      () =>
        classic(
          inContents(
            'Models/Props/',
            'Models/Nature/',
            'HDAs/',
            'ScientificData/',
            'Footage/',
            'Music/',
            '模型/',
          ),
        ),
    ],
    [
      'a folder that may be one content',
      () => classic(inContents('MyModel/A.fbx', 'Models/Chair/Seat.fbx')),
    ],
    [
      'an object that is called like a type',
      () => classic(inContents('Models/Character/Character_Body.fbx')),
    ],
    [
      'a folder within a content',
      () => classic('SourceFiles/Heart.blend', inContents('Models/Heart/Texture/A.png')),
    ],
    ['one type under two parents', () => classic(inContents('Models/Props/', 'Images/Props/'))],
    ['lower case in lean', () => lean('Contents/models/')],
  ],
  invalid: [
    [
      'a singular',
      () => classic(inContents('Model/Heart.fbx')),
      [{ path: 'Contents/Model', severity: 'warning', fix: renamed('Contents/Models') }],
    ],
    [
      'a nested singular',
      () => classic(inContents('Models/Prop/Cup.fbx')),
      [{ message: 'Rename it to Props' }],
    ],
    [
      'a double, once and with no fix',
      () => classic(inContents('Image/', 'Images/')),
      [{ path: 'Contents/Image', message: 'doubles the type Images' }],
    ],
    [
      'a double of any noun',
      () => classic(inContents('Mesh/', 'Meshes/')),
      [{ path: 'Contents/Mesh' }],
    ],
    [
      'lean',
      () => lean('Contents/video/'),
      [{ path: 'Contents/video', fix: renamed('Contents/Videos') }],
    ],
  ],
});
