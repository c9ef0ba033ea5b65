export const TERMINFO_NAME = "rxvt-unicode-256color";

/** A flag, a number, or a string with its escapes resolved. */
export type Capability = true | number | string;

/** What the system's entry of this name says too, so that a program over ssh finds the same terminal. */
const RXVT = String.raw`
  am, bce, bw, ccc, eo, hs, km, mc5i, mir, msgr, npc, xenl, xon,
  btns#5, colors#256, cols#80, it#8, lines#24, lm#0, ncv#0, pairs#32767,

  cr=\r, ht=^I, hts=\EH, tbc=\E[3g, home=\E[H, sc=\E7, rc=\E8,
  cup=\E[%i%p1%d;%p2%dH, hpa=\E[%i%p1%dG, vpa=\E[%i%p1%dd,
  cuu=\E[%p1%dA, cud=\E[%p1%dB, cuf=\E[%p1%dC, cub=\E[%p1%dD, cuu1=\E[A, cud1=\n, cuf1=\E[C, cub1=^H,
  civis=\E[?25l, cnorm=\E[?12l\E[?25h, cvvis=\E[?12;25h,

  csr=\E[%i%p1%d;%p2%dr, ind=\n, ri=\EM, indn=\E[%p1%dS, rin=\E[%p1%dT,
  clear=\E[H\E[2J, ed=\E[J, el=\E[K, el1=\E[1K, ech=\E[%p1%dX,
  ich=\E[%p1%d@, dch=\E[%p1%dP, il=\E[%p1%dL, dl=\E[%p1%dM, ich1=\E[@, dch1=\E[P, il1=\E[L, dl1=\E[M,
  smir=\E[4h, rmir=\E[4l, smam=\E[?7h, rmam=\E[?7l, smcup=\E[?1049h, rmcup=\E[r\E[?1049l, smkx=\E=, rmkx=\E>,

  bold=\E[1m, blink=\E[5m, rev=\E[7m, sitm=\E[3m, ritm=\E[23m, smul=\E[4m, rmul=\E[24m, smso=\E[7m, rmso=\E[27m,
  sgr0=\E[m\E(B, op=\E[39;49m, setaf=\E[38;5;%p1%dm, setab=\E[48;5;%p1%dm,
  setf=%?%p1%{7}%>%t\E[38;5;%p1%dm%e\E[3%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m%;,
  setb=%?%p1%{7}%>%t\E[48;5;%p1%dm%e\E[4%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m%;,
  initc=\E]4;%p1%d;rgb:%p2%{65535}%*%{1000}%/%4.4X/%p3%{65535}%*%{1000}%/%4.4X/%p4%{65535}%*%{1000}%/%4.4X\E\\,

  enacs=, smacs=\E(0, rmacs=\E(B, s0ds=\E(B, s1ds=\E(0, s2ds=\E*B, s3ds=\E+B,
  acsc=+C\,D-A.B0E\140\140aaffgghFiGjjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~,

  bel=^G, flash=\E[?5h$<20/>\E[?5l, tsl=\E]2;, fsl=^G, dsl=\E]2;\007, mc0=\E[i, mc4=\E[4i, mc5=\E[5i,
  u6=\E[%i%d;%dR, u7=\E[6n, u8=\E[?1;2c, u9=\E[c,
  is1=\E[!p, is2=\E[r\E[m\E[2J\E[?7;25h\E[?1;3;4;5;6;9;66;1000;1001;1049l\E[4l,
  rs1=\Ec, rs2=\E[r\E[m\E[?7;25h\E[?1;3;4;5;6;9;66;1000;1001;1049l\E[4l,

  kbs=\177, kcbt=\E[Z, kent=\EOM, kmous=\E[M, ka1=\EOw, ka3=\EOy, kb2=\EOu, kc1=\EOq, kc3=\EOs,
  kcuu1=\E[A, kcud1=\E[B, kcuf1=\E[C, kcub1=\E[D, kUP=\E[a, kDN=\E[b, kRIT=\E[c, kLFT=\E[d,
  kUP5=\EOa, kDN5=\EOb, kRIT5=\EOc, kLFT5=\EOd, kslt=\E[4~, kel=\E[8\^,
  kfnd=\E[1~, kFND=\E[1$, kFND5=\E[1\^, kFND6=\E[1@, kich1=\E[2~, kIC=\E[2$, kIC5=\E[2\^, kIC6=\E[2@,
  kdch1=\E[3~, kDC=\E[3$, kDC5=\E[3\^, kDC6=\E[3@, kpp=\E[5~, kPRV=\E[5$, kPRV5=\E[5\^, kPRV6=\E[5@,
  knp=\E[6~, kNXT=\E[6$, kNXT5=\E[6\^, kNXT6=\E[6@, khome=\E[7~, kHOM=\E[7$, kHOM5=\E[7\^, kHOM6=\E[7@,
  kend=\E[8~, kEND=\E[8$, kEND5=\E[8\^, kEND6=\E[8@,
  kf1=\E[11~, kf2=\E[12~, kf3=\E[13~, kf4=\E[14~, kf5=\E[15~, kf6=\E[17~, kf7=\E[18~, kf8=\E[19~, kf9=\E[20~,
  kf10=\E[21~, kf11=\E[23~, kf12=\E[24~, kf13=\E[25~, kf14=\E[26~, kf15=\E[28~, kf16=\E[29~, kf17=\E[31~,
  kf18=\E[32~, kf19=\E[33~, kf20=\E[34~,
`;

/**
 * What we add. Two that we could are left out: with `RGB`, ncurses and Emacs pass 24-bit colours to `setaf`, and with
 * `E3`, clear(1) would erase the history, which it does not in urxvt.
 */
const ADDED = String.raw`
  AX, Tc, Su, setrgbf=\E[38;2;%p1%d;%p2%d;%p3%dm, setrgbb=\E[48;2;%p1%d;%p2%d;%p3%dm,
  setf24=\E[38;2;%p1%{65536}%/%d;%p1%{256}%/%{255}%&%d;%p1%{255}%&%dm,
  setb24=\E[48;2;%p1%{65536}%/%d;%p1%{256}%/%{255}%&%d;%p1%{255}%&%dm,
  dim=\E[2m, invis=\E[8m, smxx=\E[9m, rmxx=\E[29m, Smol=\E[53m, Rmol=\E[55m,
  sgr=\E[%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;%?%p4%t;5%;%?%p7%t;8%;m%?%p9%t\E(0%e\E(B%;,
  Smulx=\E[4:%p1%dm, Setulc=\E[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm, ol=\E[59m,
  Ss=\E[%p1%d q, Se=\E[0 q, Cs=\E]12;%p1%s\007, Cr=\E]112\007,
  Ms=\E]52;%p1%s;%p2%s\007, Hls=\E]8;%?%p1%l%tid=%p1%s%;;%p2%s\E\\, Swd=\E]7;,
  Sync=\E[?2026%?%p1%{1}%-%tl%eh%;,
  BE=\E[?2004h, BD=\E[?2004l, PS=\E[200~, PE=\E[201~, Enbp=\E[?2004h, Dsbp=\E[?2004l,
  fe=\E[?1004h, fd=\E[?1004l, kxIN=\E[I, kxOUT=\E[O, Enfcs=\E[?1004h, Dsfcs=\E[?1004l,
  Eneks=\E[>4;1m, Dseks=\E[>4m,
`;

const ESCAPES: Readonly<Record<string, string>> = { E: "\x1b", n: "\n", r: "\r" };

/** The entry that the build compiles and that XTGETTCAP answers from. */
export function terminfoEntry(): Map<string, Capability> {
  const fields = (RXVT + ADDED).matchAll(/(\w+)(?:#(\d+)|=((?:\\.|[^,\\])*))?,/g);
  return new Map(
    Array.from(fields, ([, name, number, text]) => [
      name,
      number ? Number(number) : text === undefined || resolve(text),
    ]),
  );
}

function resolve(text: string): string {
  return text.replace(/\\([0-7]{3})|\\(.)|\^(.)/g, (_, octal, escaped, control) => {
    if (escaped) return ESCAPES[escaped] ?? escaped;
    return String.fromCharCode(octal ? Number.parseInt(octal, 8) : control.charCodeAt(0) & 0x1f);
  });
}
