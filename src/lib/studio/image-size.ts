/**
 * An image's size from its header. A browser refuses a very large image just as it does a damaged
 * one, so the size has to be known first. Null for formats that cannot be that large.
 */
export function imageSizeOf(head: Uint8Array): { width: number; height: number } | null {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const start = String.fromCharCode(...head.subarray(0, 16));
  if (head.length < 26) return null;
  // PNG 11.2.1, GIF89a 18, and BITMAPINFOHEADER.
  if (/^.PNG.{8}IHDR/s.test(start))
    return { width: view.getUint32(16), height: view.getUint32(20) };
  if (start.startsWith('GIF8'))
    return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
  if (start.startsWith('BM') && view.getUint16(14, true) >= 40) {
    return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
  }
  if (view.getUint16(0) !== 0xffd8) return null;
  // JPEG (ITU-T T.81, B.2.2): segments with their lengths, up to a start of frame.
  for (let at = 2; at + 9 <= head.length && head[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    if (head[at + 1] >= 0xc0 && head[at + 1] <= 0xc3) {
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    }
  }
  return null;
}
