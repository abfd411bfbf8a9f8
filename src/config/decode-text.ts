/** Bytes 0x80 to 0x9f of Windows-1252. Some Node versions decode that label as Latin-1, so it is spelt out here. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** A UTF-8 sequence, or else a single byte. */
const NON_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Decodes a text file as editors save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = data.toString('hex', 0, 4);
  // TOML holds no NUL and starts with an ASCII character, so zero bytes at the start give a wide encoding away.
  if (/^(fffe|..00)0000/.test(start)) return decodeUtf32(data, true);
  if (/^0000(feff|00..)/.test(start)) return decodeUtf32(data, false);
  if (/^(fffe|..00)/.test(start)) return data.toString('utf16le');
  if (/^(feff|00)/.test(start))
    return Buffer.from(data.subarray(0, data.length & ~1))
      .swap16()
      .toString('utf16le');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(data);
  } catch {
    return decodeMixed(data.toString('latin1'), start.startsWith('efbbbf'));
  }
}

/** Not valid UTF-8: either Windows-1252 throughout, or UTF-8 into which a few such bytes have strayed. */
function decodeMixed(bytes: string, isMarked: boolean): string {
  const pieces = bytes.match(NON_ASCII) ?? [];
  const isUtf8 = isMarked || pieces.filter((piece) => piece.length > 1).length * 2 >= pieces.length;
  return bytes.replace(NON_ASCII, (piece) => {
    if (isUtf8 && piece.length > 1) return Buffer.from(piece, 'latin1').toString('utf8');
    return piece.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}

function decodeUtf32(data: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let index = 0; index + 4 <= data.length; index += 4) {
    const code = littleEndian ? data.readUInt32LE(index) : data.readUInt32BE(index);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}
