/** These are little-endian and share Linux's generic constants. MIPS, PowerPC and s390 are not, or do not. */
export const ARCHITECTURES: readonly string[] = ["x64", "arm64", "arm", "ia32", "riscv64", "loong64"];

/** The size of a pointer, of `long` and of `size_t`. */
export const WORD_BYTES = process.arch === "arm" || process.arch === "ia32" ? 4 : 8;

/** Ends the names of the calls that take 64-bit sizes. */
export const LARGE = WORD_BYTES === 8 ? "" : "64";

/** Why this package's constants would be wrong on a system; undefined if they are right. */
export function unfitPlatform({ platform, arch }: { platform: string; arch: string } = process): string | undefined {
  if (platform === "linux" && ARCHITECTURES.includes(arch)) return undefined;
  return `${platform} on ${arch} is not supported; Linux on ${ARCHITECTURES.join(", ")} is`;
}

/** A struct whose members are all a word wide. */
export function words(...values: number[]): BigInt64Array | Int32Array {
  return WORD_BYTES === 8 ? BigInt64Array.from(values, BigInt) : Int32Array.from(values);
}
