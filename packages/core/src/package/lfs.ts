const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(.+\r?\n)*?oid sha256:/;

/** Whether a file of `size` bytes that starts with `start` only stands in for media. */
export function isLfsPointer(start: Buffer, size: number): boolean {
  return size < 1024 && POINTER.test(start.toString('latin1'));
}

/** The sizes that a pointer has without extensions, which few other files do. */
export function hasPointerSize(size: number): boolean {
  return size >= 126 && size <= 145;
}
