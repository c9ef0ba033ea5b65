// What we use of AssemblyScript's compiler. Its own declarations would replace Node's `console` and `require`.
declare const asc: {
  main(
    words: string[],
    options: {
      readFile(name: string, base: string): string | null;
      writeFile(name: string, contents: Uint8Array | string): void;
    },
  ): Promise<{ error: Error | null; stderr: object }>;
};
export default asc;
