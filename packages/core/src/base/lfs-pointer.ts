const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(.+\r?\n)*?oid sha256:/;
export const MAX_POINTER_BYTES = 1023;

/** Whether a file of `size` bytes that starts with `start` is a Git LFS pointer. */
export function isLfsPointer(start: Buffer, size = start.length): boolean {
  return size <= MAX_POINTER_BYTES && POINTER.test(start.toString('latin1'));
}

/** The SHA-256 of the file that a pointer stands for. Undefined for any other bytes. */
export const hashInPointer = (bytes: Buffer) =>
  isLfsPointer(bytes)
    ? /^oid sha256:([\da-f]{64})/m.exec(bytes.toString('latin1'))?.[1]
    : undefined;

/** Whether the size fits a pointer without LFS extensions. Few other files have such a size. */
export function hasPointerSize(size: number): boolean {
  return size >= 126 && size <= 145;
}
