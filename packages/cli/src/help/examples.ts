/** An example for each command that is no generator. A generator's schema has its own. */
export const EXAMPLES: Partial<Record<string, [description: string, line: string]>> = {
  route: [
    'Name an export of a scene.',
    'omoospace route SourceFiles/Heart_v003.blend --suffix=HighRes',
  ],
  trace: [
    'See where a model came from, and what loads it.',
    'omoospace trace Contents/Models/Heart.fbx',
  ],
  affected: ['List the shots that this branch touches.', 'omoospace affected --base=main'],
  tree: ['Show two levels below FilmA.', 'omoospace tree FilmA --depth=2'],
  latest: ['Find the newest files of Heart.', 'omoospace latest Heart'],
  profile: ['Read the profile in a script.', 'omoospace profile --json'],
  check: ['Fail on warnings too.', 'omoospace check --maxWarnings=0'],
  links: ['List what one scene loads.', 'omoospace links SourceFiles/Heart_v003.blend'],
  outdated: ['List the scenes that load an old Heart.', 'omoospace outdated Heart'],
  build: ['See what would be built, and why.', 'omoospace build --dry-run'],
  review: ['See what a movie of FilmA would show.', 'omoospace review FilmA --dry-run'],
  report: ['Write the page into a folder.', 'omoospace report --out=dist'],
  export: [
    'Pack Organs with all that its scenes load.',
    'omoospace export --package=Organs --withLinks --out=dist',
  ],
  verify: ['Check a ZIP against its checksums.', 'omoospace verify dist/Organs-1.0.0.zip'],
  diff: ['Compare two deliveries.', 'omoospace diff dist/Organs-1.0.0.zip dist/Organs-1.1.0.zip'],
  template: ['Make the folders of a shot.', 'omoospace template shot --name=SH0010'],
  'template list': ['See which templates there are.', 'omoospace template list'],
  'template show': [
    'See what the template for a shot makes.',
    'omoospace template show shot --name=SH0010',
  ],
  'template validate': ['Check every template.', 'omoospace template validate'],
  'template edit': ['Start a new template.', 'omoospace template edit prop'],
  path: ['Find the folder for shots.', 'omoospace path shots'],
  plugin: ['See which plugins are installed.', 'omoospace plugin list'],
  'plugin list': ['See what each plugin registers.', 'omoospace plugin list --stats'],
  'plugin validate': [
    'Check a plugin that you are writing.',
    'omoospace plugin validate tools/studio-rules',
  ],
  'plugin run': [
    "Run a plugin's command on a file.",
    'omoospace plugin run studio.sort --file=Notes.md',
  ],
  'plugin docs': [
    "Write a plugin's reference.",
    'omoospace plugin docs tools/studio-rules --out=REFERENCE.md',
  ],
  'plugin pack': [
    'Pack a plugin to share it.',
    'omoospace plugin pack tools/studio-rules --out=dist',
  ],
  mcp: ['Serve one omoospace.', 'omoospace mcp projects/MyFilm'],
  fingerprint: ['Print the cache key of check.', 'omoospace fingerprint projects/MyFilm'],
  completion: ['Print the script for bash.', 'omoospace completion bash'],
};
