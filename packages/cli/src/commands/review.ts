import type { Command } from 'commander';
import type { ReviewFlags } from '../answers/review';
import type { Invocation } from '../invocation/terminal';

export function addReview(program: Command, invocation: Invocation): void {
  program
    .command('review')
    .description('make one movie of the newest render of each shot, in the order of the cut')
    .argument('[route]', 'only the shots of this route')
    .option('--out <path>', 'an .mp4, .mov or .otio file (default: dist/<name>/review.mp4)')
    .option('--audio <file>', 'a track to lay under it')
    .option('--no-burnIn', "leave out each frame's shot, version, number and stale mark")
    .option('--size <size>', 'such as 1280x720 (default: that of the renders, at most HD)')
    .option('-d, --dry-run', 'list what each shot would show, and write nothing')
    .action(async (route: string | undefined, options: ReviewFlags) =>
      (await import('../answers/review.js')).printReview(route, options, invocation),
    );
}
