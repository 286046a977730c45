import type { Bytes } from '../bytes/bytes';
import { type Excerpt, excerptFrom, type OnPiece } from '../bytes/excerpt';
import { type FlawKind, flawOf, otherFormat } from '../bytes/flaw';
import { flag, type OnLink, type Parts, type StoredLink, type Timing } from '../format/format';
import { formatsOf, isGeneric, kindOf } from './kinds';
import { eachLinkOf, EMPTY, type OpenScene, openScene } from './open-scene';

/** What a scene's bytes say. */
export interface SceneContent {
  format: string;
  /** Without duplicates, in the scene's order. */
  links: StoredLink[];
  /** Set only where they were asked for. It has no `list` if the format cannot tell. */
  parts?: { list?: Parts };
  /** Set only where it was asked for. */
  timing?: Timing;
  /** Set only where it was asked for, and the format has one. */
  excerpt?: Excerpt;
  flaw?: { kind: FlawKind; message: string };
}

/** With each link as JSON, which is quick to compare and to pass between threads. */
export type RawContent = Omit<SceneContent, 'links'> & { links: string[] };

/** What is read of a scene only on request, since few scenes need it. */
export type Detail = 'parts' | 'timing' | 'excerpt';

const NO_LINKS: never[] = [];

const usualFormatOf = (extension: string) => formatsOf(extension).at(-1)?.name ?? extension;

export function flawedContent(extension: string, error: unknown) {
  const { kind, message } = flawOf(error);
  return { format: usualFormatOf(extension), links: NO_LINKS, flaw: { kind, message } };
}

/** A file of no bytes need not be opened. */
export const emptyContent = (path: string): SceneContent =>
  flawedContent(kindOf(path), isGeneric(kindOf(path)) ? otherFormat() : EMPTY);

export const withParsedLinks = <Raw extends RawContent>(raw: Raw) => ({
  ...raw,
  links: raw.links.map((link) => JSON.parse(link) as StoredLink),
});

/** Bad bytes give a flaw, and no error. */
export async function contentOf(
  stored: Bytes,
  extension: string,
  details: readonly Detail[] = [],
): Promise<RawContent> {
  const content: RawContent = { format: usualFormatOf(extension), links: [] };
  try {
    const scene = await openScene(stored, extension);
    content.format = scene.format.name;
    const read = async (keep?: OnPiece) => (content.links = await distinctLinksOf(scene, keep));
    if (details.includes('excerpt') && scene.format.hasExcerpts)
      content.excerpt = await excerptFrom(read);
    else await read();
    if (details.includes('parts'))
      content.parts = { list: await scene.format.parts?.(scene.bytes) };
    if (details.includes('timing')) content.timing = timingOf(scene);
  } catch (error) {
    const { kind, message } = flawOf(error);
    content.flaw = { kind, message };
  }
  return content;
}

/** Leaves out what the scene does not state. */
function timingOf({ format, bytes }: OpenScene): Timing {
  const { first, last, rate }: Timing =
    format.timing?.(bytes) ?? format.rendering?.(bytes).frames ?? {};
  return { ...(Number(first) <= Number(last) && { first, last }), ...(rate && { rate }) };
}

export const hasTiming = (path: string) =>
  formatsOf(kindOf(path)).some((format) => 'timing' in format || 'rendering' in format);

/** As JSON, so that no link keeps the scene's whole text in memory. */
async function distinctLinksOf(scene: OpenScene, keep?: OnPiece): Promise<string[]> {
  const links = new Set<string>();
  const add: OnLink = (link) => {
    const { rewrite, others } = link;
    const isPlain = rewrite && !others && !('isReadOnly' in link);
    // JSON leaves out `rewrite`, as it does any function.
    links.add(
      JSON.stringify(
        isPlain
          ? link
          : { ...link, others: others?.length ? others : undefined, isReadOnly: flag(!rewrite) },
      ),
    );
  };
  await eachLinkOf(scene, add, keep);
  return [...links];
}
