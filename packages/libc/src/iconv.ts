import koffi from "koffi";
import { CODESET, E2BIG, EINVAL, LC_CTYPE_MASK } from "./constants.ts";
import { lastErrno } from "./errno.ts";
import { declare, type Pointer } from "./library.ts";

/** No locale's encoding and UTF-8 differ by more than this factor. */
const MAX_GROWTH = 4;

type Handle = number | bigint;
type Cell<Value> = [Value];

const open = declare<(to: string, from: string) => Handle>("intptr_t iconv_open(const char *, const char *)");
const close = declare<(converter: Handle) => number>("int iconv_close(intptr_t)");
const run = declare<
  (
    converter: Handle,
    input: Cell<bigint> | null,
    inputLeft: Cell<number> | null,
    output: Cell<bigint>,
    outputLeft: Cell<number>,
  ) => Handle
>("intptr_t iconv(intptr_t, _Inout_ void **, _Inout_ size_t *, _Inout_ void **, _Inout_ size_t *)");
const newlocale = declare<(mask: number, name: string, base: null) => Pointer>(
  "void *newlocale(int, const char *, void *)",
);
const langinfo = declare<(item: number, locale: Pointer) => string>("const char *nl_langinfo_l(int, void *)");
const freelocale = declare<(locale: Pointer) => void>("void freelocale(void *)");

/** The encoding of an installed locale, as the C library names it. */
export function installedCodeset(locale: string): string | undefined {
  const handle = newlocale(LC_CTYPE_MASK, locale, null);
  if (!handle) return undefined;
  const codeset = langinfo(CODESET, handle);
  freelocale(handle);
  return codeset;
}

/** Converts between two encodings with the C library. It holds no native memory between calls. */
export class Iconv {
  private readonly from: string;
  private readonly to: string;

  constructor(from: string, to: string) {
    this.from = from;
    this.to = to;
  }

  get supported(): boolean {
    const converter = open(this.to, this.from);
    return converter !== -1 && close(converter) === 0;
  }

  /**
   * Input that cannot be converted becomes `replacement`, and `badLength` says how much of it to skip.
   * `unfinished` counts the bytes at the end that begin a character.
   */
  convert(
    bytes: Uint8Array,
    replacement: Uint8Array,
    badLength: (first: number) => number,
  ): { output: Buffer; unfinished: number } {
    // One allocation outside the JavaScript heap, so that its address holds.
    const memory = Buffer.from(new ArrayBuffer(bytes.length * (1 + MAX_GROWTH) + MAX_GROWTH));
    memory.set(bytes);
    const base = koffi.address(memory);
    const inputLeft: Cell<number> = [bytes.length];
    const outputLeft: Cell<number> = [memory.length - bytes.length];
    const consumed = () => bytes.length - inputLeft[0];
    const end = () => memory.length - outputLeft[0];
    const at = (offset: number): Cell<bigint> => [base + BigInt(offset)];
    const converter = open(this.to, this.from);
    while (inputLeft[0] > 0 && run(converter, at(consumed()), inputLeft, at(end()), outputLeft) === -1) {
      const errno = lastErrno();
      if (errno === EINVAL || errno === E2BIG || outputLeft[0] < replacement.length) break;
      memory.set(replacement, end());
      outputLeft[0] -= replacement.length;
      inputLeft[0] = Math.max(0, inputLeft[0] - badLength(bytes[consumed()]));
    }
    // Some converters hold a letter back in case an accent follows.
    run(converter, null, null, at(end()), outputLeft);
    close(converter);
    return { output: memory.subarray(bytes.length, end()), unfinished: inputLeft[0] };
  }
}
