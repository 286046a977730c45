import { join } from 'node:path';
import { OmoospaceError, suggestChoice } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { faultAt, FORMAT_FIELDS } from '../model/model';
import { readTemplateBytes } from '../read/export-file';
import { FORMATS_NAME, TEMPLATES_FOLDER } from '../read/find-template';
import { XmlFile } from '../read/xml';

/** Name, width, height, frame rate, and the two terms of the pixel aspect ratio, which default to 1. */
export type Format = readonly [string, ...(string | number)[]];

const filmScans = (
  size: string,
  full: number,
  academy: number,
  heights: [number, number, number],
): Format[] => [
  [`${size} Full Aperture (Super 35)`, full, heights[0], 24],
  [`${size} Academy in Full Aperture`, full, heights[0], 24],
  [`${size} Anamorphic (CinemaScope)`, academy, heights[0], 24, 2],
  [`${size} Academy (Regular 35)`, academy, heights[1], 24],
  [`${size} 1.85`, academy, heights[2], 24],
];

const FORMATS: Format[] = [
  ['HD', 1920, 1080, 25],
  ['UHD', 3840, 2160, 25],
  ['DCI 2K', 2048, 1080, 24],
  ['DCI 4K', 4096, 2160, 24],
  ['PAL', 720, 576, 25, 16, 15],
  ['NTSC', 720, 486, 29.97, 9, 10],
  // The rest have the same names and values as in epp.
  ['HDTV 720', 1280, 720, 30],
  ['HDTV 1080', 1920, 1080, 30],
  ['NTSC (D1)', 720, 486, 29.97, 0.9],
  ['NTSC (DV)', 720, 480, 29.97, 0.9],
  ['NTSC (Perception)', 720, 480, 29.97, 0.9],
  ['NTSC (Square Pixel)', 640, 480, 29.97],
  ['NTSC 16:9', 720, 486, 29.97, 1.2],
  ['PAL / SECAM (D1)', 720, 576, 25, 1, 0.9375],
  ['PAL / SECAM (Square Pixel)', 768, 576, 25],
  ['PALplus 16:9', 720, 576, 25, 1, 0.703125],
  ['Multimedia', 320, 240, 15],
  ['D16', 2880, 2304, 24],
  ...filmScans('2K', 2048, 1828, [1556, 1332, 988]),
  ...filmScans('4K', 4096, 3656, [3112, 2664, 1976]),
  ['3K VistaVision', 3072, 2048, 24],
  ['6K VistaVision', 6144, 4096, 24],
  ['5K IMAX® 70mm', 5464, 4096, 24],
];

/** Finds a format by name, ignoring case and punctuation. The workspace's own formats come first. */
export function formatNamed(typed: string, own: readonly Format[]): Format | undefined {
  const all = [...own, ...FORMATS];
  const key = (text: string) => text.toUpperCase().replace(/DCI|[^\p{L}\p{N}]/gu, '');
  return all.find(([name]) => name === typed) ?? all.find(([name]) => key(name) === key(typed));
}

export function findFormat(typed: string, own: readonly Format[]): Format {
  const format = formatNamed(typed, own);
  if (format) return format;
  throw new OmoospaceError(
    'invalid-option',
    `There is no format "${typed}".`,
    suggestChoice(typed, [...new Set([...own, ...FORMATS].map(([name]) => name))]),
  );
}

export function ownFormats(disk: Disk, workspaceRoot: string): Format[] {
  const path = join(workspaceRoot, TEMPLATES_FOLDER, FORMATS_NAME);
  if (!disk.follow(path)) return [];
  const { children } = new XmlFile(path, readTemplateBytes(disk, path)).root;
  return children.flatMap(({ attributes, children: fields, at }): Format[] => {
    const name = attributes.get('name');
    if (!name) return [];
    const numbers = FORMAT_FIELDS.slice(1).map((field) => {
      const text =
        fields.find((each) => each.name === field)?.text.trim() ??
        (field.startsWith('aspect') ? '1' : '');
      if (Number(text) > 0) return text;
      throw faultAt(
        at,
        `The ${field} of the format ${name} is "${text}".`,
        `Give a number in <${field}>.`,
      );
    });
    return [[name, ...numbers]];
  });
}
