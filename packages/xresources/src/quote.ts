/** A value as messages show it: short, and with control characters spelt out. */
export function quote(text: string): string {
  return `"${showControls(text.length > 60 ? `${text.slice(0, 60)}...` : text)}"`;
}

/** Writes control characters as a resource file would. */
export function showControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) => `\\${control.charCodeAt(0).toString(8).padStart(3, "0")}`);
}
