/** The commands by job, as `--help` lists them. */
export const GROUPS: { heading: string; commands: string[]; example: string }[] = [
  {
    heading: 'Start a project:',
    commands: ['workspace', 'adopt', 'convert'],
    example: 'workspace "my film" --directory=projects',
  },
  {
    heading: 'Add folders:',
    commands: ['subspace', 'shots', 'process', 'content-type', 'template', 'template-from'],
    example: 'subspace SH0010..SH0050 --step=10',
  },
  {
    heading: 'Find things:',
    commands: ['tree', 'route', 'latest', 'trace', 'path', 'report'],
    example: 'trace Contents/Models/Heart.fbx',
  },
  { heading: 'Check:', commands: ['check', 'links', 'affected'], example: 'check --maxWarnings=0' },
  {
    heading: 'Move and mend files:',
    commands: ['rename', 'fix', 'relink', 'clean', 'undo'],
    example: 'rename Crab Lobster --relink --dry-run',
  },
  {
    heading: 'Work with versions:',
    commands: ['version-up', 'outdated', 'update'],
    example: 'version-up SourceFiles/Heart_v003.blend',
  },
  {
    heading: 'Render and review:',
    commands: ['build-step', 'build', 'review'],
    example: 'build --dry-run',
  },
  {
    heading: 'Send and receive:',
    commands: ['package', 'export', 'import', 'receive', 'link', 'verify', 'diff'],
    example: 'export --package=Organs --withLinks',
  },
  {
    heading: 'Keep the profile:',
    commands: ['profile', 'creator', 'software', 'work'],
    example: 'software Blender --softwareVersion=4.2',
  },
  {
    heading: 'Connect other tools:',
    commands: ['plugin', 'mcp', 'fingerprint', 'completion', 'help'],
    example: 'completion bash',
  },
];
