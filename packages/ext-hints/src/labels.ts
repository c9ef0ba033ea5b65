/** `count` labels, shortest first, of which none starts another. The alphabet needs two letters. */
export function makeLabels(count: number, alphabet: string): string[] {
  const labels = [...alphabet];
  while (labels.length < count) {
    // The last of the shortest makes way, so that the first letters stay labels of their own.
    const [prefix] = labels.splice(
      labels.findLastIndex(({ length }) => length === labels[0].length),
      1,
    );
    labels.push(...Array.from(alphabet, (letter) => prefix + letter));
  }
  return labels.slice(0, count);
}
