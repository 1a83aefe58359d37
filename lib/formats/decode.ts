import { isUtf8 } from 'node:buffer'
import { invalid } from '../base/errors'
import { checkInputSize } from './limits'

/** Bytes 0x80 to 0x9f. Some releases of Node's TextDecoder read Windows-1252 as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const FOLD_IN_CHARACTER = /((?:[\r\n]{1,4}[ \t]){1,4})([\x80-\xbf]{1,3})/g
const LINE_ENDS_WITHOUT_FOLD = /(?<=[\r\n])(?=[^\r\n \t])/

/** The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, without a byte-order mark. */
export function decodeInput(input: unknown, what: string): string {
  const given = typeof input === 'string' ? input : bytesOf(input, what)
  checkInputSize(given, what)
  const text = typeof given === 'string' ? given : decode(given)
  return text.startsWith('\ufeff') ? text.slice(1) : text
}

function bytesOf(input: unknown, what: string): Buffer {
  if (ArrayBuffer.isView(input)) return Buffer.from(input.buffer, input.byteOffset, input.byteLength)
  if (input instanceof ArrayBuffer) return Buffer.from(input)
  throw invalid('INVALID_ARGUMENT', `the ${what}`, input, `give the file's text or bytes`)
}

/** Without a mark, the zero bytes around the first character, which is ASCII, tell the encoding. */
function decode(bytes: Buffer): string {
  const head = bytes.toString('hex', 0, 4)
  if (/^(?:fffe|..00)0000/.test(head)) return decodeUtf32(bytes, true)
  if (/^0000(?:feff|00..)/.test(head)) return decodeUtf32(bytes, false)
  if (/^(?:fffe|..00)/.test(head)) return bytes.toString('utf16le')
  if (/^(?:feff|00..)/.test(head))
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le')
  if (isUtf8(bytes)) return bytes.toString()
  // Line by line, so that one damaged character or one pasted event does not garble the rest.
  return bytes.toString('latin1').split(LINE_ENDS_WITHOUT_FOLD).map(decodeLine).join('')
}

function decodeLine(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1
  // Folding counts octets, so it may cut a character in two.
  const mended = Buffer.from(latin1.replace(FOLD_IN_CHARACTER, '$2$1').replace(FOLD_IN_CHARACTER, '$2$1'), 'latin1')
  if (isUtf8(mended)) return mended.toString()
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80))
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  const characters = Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = isLittleEndian ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4)
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)
  })
  return characters.join('')
}
