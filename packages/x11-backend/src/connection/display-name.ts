import { UserError } from "@urxvt-ts/kernel";

export interface DisplayAddress {
  /** Undefined for the local socket. */
  host: string | undefined;
  number: number;
  screen: number;
}

/** Parses `[protocol/][host]:number[.screen]`. */
export function parseDisplayName(name: string): DisplayAddress {
  const match = /^(?:(unix|local|tcp|inet6?)\/)?([^/]*):(\d{1,9})(?:\.(\d{1,3}))?$/.exec(name);
  if (!match) throw new UserError(`cannot open display ${name}: a display name looks like :0 or host:0`);
  const [, protocol, host, number, screen] = match;
  const local = protocol ? protocol === "unix" || protocol === "local" : host === "" || host === "unix";
  return {
    host: local ? undefined : host.replace(/^\[(.*)\]$/, "$1") || "localhost",
    number: Number(number),
    screen: Number(screen ?? 0),
  };
}
