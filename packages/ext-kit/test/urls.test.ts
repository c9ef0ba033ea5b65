import { expect, test } from "vitest";
import { findUrls } from "../src/index.ts";

const urlsIn = (text) => findUrls(text).map(({ start, end }) => text.slice(start, end));

test.each([
  ["see https://a.org/x?q=1&r=%20#top.", ["https://a.org/x?q=1&r=%20#top"]],
  ["(at http://a.org/Foo_(bar_(baz))), ok", ["http://a.org/Foo_(bar_(baz))"]],
  ["[http://a.org](http://b.org/?x[]=1)", ["http://a.org", "http://b.org/?x[]=1"]],
  ["http://[::1]:80/ http://a.org/(open", ["http://[::1]:80/", "http://a.org/"]],
  ["http://a.org/(x]y)", ["http://a.org/"]],
  ["['http://a.org/x','y'] http://b.org/it's", ["http://a.org/x", "http://b.org/it's"]],
  ['<a href="ftp://a.org/x">', ["ftp://a.org/x"]],
  ["Is it www.a.org?! awww.no", ["www.a.org"]],
  ["mailto:a@b.org; file:///tmp/x: HTTP://A.ORG", ["mailto:a@b.org", "file:///tmp/x", "HTTP://A.ORG"]],
  ["https://例え.jp/e\u0301𠮷。次", ["https://例え.jp/e\u0301𠮷"]],
  ["http://a.org/?to=http://b.org", ["http://a.org/?to=http://b.org"]],
  ["http:// www. http://...", []],
])("%s", (text, urls) => {
  expect(urlsIn(text)).toEqual(urls);
});

test.each([
  ["http://a(", 200_000],
  ["http://a)", 200_000],
  ["'www.a", 200_000],
  ["www.....(", 0],
  ["http://a...", 1],
])("a long line of %s takes linear time", (unit, count) => {
  expect(findUrls(unit.repeat(200_000)).length).toBe(count);
});
