// Bytes to text, for every format that we read, and users' text made safe to show.

/** Which UTF-16 or UTF-32 the bytes are in, by their byte-order mark or by where ASCII characters leave zeros. */
function wideEncoding(bytes: Uint8Array) {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  let low = 0;
  let high = 0;
  for (let i = 0; i + 1 < Math.min(bytes.length, 4096); i += 2) {
    const [first, second] = [bytes[i], bytes[i + 1]];
    if (first === 0 && second === 0) return undefined;
    if (second === 0) low++;
    if (first === 0) high++;
  }
  if (low + high < Math.max(1, Math.min(bytes.length, 4096) / 8)) return undefined;
  return low > high ? 'utf-16le' : 'utf-16be';
}

export const isText = (bytes: Uint8Array) => wideEncoding(bytes) !== undefined || !bytes.includes(0);

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide === 'utf-32le' || wide === 'utf-32be') {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unit = (_: unknown, i: number) => Math.min(view.getUint32(4 * i, wide === 'utf-32le'), 0xfffd);
    return new TextDecoder('utf-16le').decode(new Uint16Array(bytes.length >> 2).map(unit));
  }
  const text = new TextDecoder(wide ?? 'utf-8').decode(bytes);
  if (wide || !text.includes('\ufffd')) return text;
  // What is not UTF-8 is in some legacy code page. Which one matters only in comments: µ is the same byte in those
  // of Windows and the Mac. Both decodings have the same runs between their ASCII characters.
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const legacy = new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0)).matchAll(/\P{ASCII}+/gu);
  return text.replace(/\P{ASCII}+/gu, (run) => {
    const [other] = legacy.next().value!;
    return run.includes('\ufffd') ? other : run;
  });
}

/** Text with plain line ends, and without the look-alikes that come with pasting from a page or a paper. */
export function decodeText(source: Uint8Array | string): string {
  return (typeof source === 'string' ? source : decode(source))
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[\ufeff\u200b]|\cZ\n?$/g, '')
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/\u2212/g, '-');
}

/** A piece of a user's file, fit to stand in a message. */
export const quote = (text: string) => `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '…' : ''}"`;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
