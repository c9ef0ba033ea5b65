/**
 * Where a URL leads, in at most `room` characters of ASCII. A name before `@`, letters that look like others and
 * controls that reorder text can all make one host pass for another, so none is shown as it is. A host that does not
 * fit keeps its end.
 */
export function describeUrl(url: string, room: number): string {
  const text = normalize(url).replace(/[^ -~]/gu, "?");
  if (text.length <= room) return text;
  const origin = /^[^/]*(?:\/\/[^/]*)?/.exec(text)?.[0] ?? "";
  return origin.length > room - 3 ? `...${origin.slice(3 - room)}` : `${text.slice(0, room - 3)}...`;
}

function normalize(url: string): string {
  if (!URL.canParse(url)) return url;
  return Object.assign(new URL(url), { username: "", password: "" }).href;
}
