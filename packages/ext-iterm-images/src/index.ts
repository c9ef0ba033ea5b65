import { defineExtension, type SequenceReceiver } from "@urxvt-ts/api";
import { Player } from "@urxvt-ts/ext-kit";
import { ImageDecoder } from "@urxvt-ts/images/async";
import { parseArguments, shownSize } from "./arguments.ts";
import { Upload } from "./upload.ts";

const MAX_ARGUMENTS_LENGTH = 8192;
/** Browsers play GIFs with a shorter delay than this at the usual one, and such files count on that. */
const MIN_DELAY_MS = 20;
const USUAL_DELAY_MS = 100;

export default defineExtension((self) => {
  const decoder = new ImageDecoder();
  self.own(() => decoder.close());
  let multipart: Upload | undefined;

  /** A file that is not inline is a download, which is not ours to store. */
  function begin(list: string): Upload | undefined {
    const request = parseArguments(list, self);
    if (!request.inline) return undefined;
    decoder.prepare();
    return new Upload(request);
  }

  async function show(upload: Upload): Promise<void> {
    const { request } = upload;
    const { width, height } = request;
    const room = self.width - self.screen_cur()[1] * self.fwidth;
    const box = request.keepsShape ? { width: width ?? (height ? undefined : room), height } : { width: self.width };
    const image = await decoder.decode(upload.finish(), { frames: true, size: { ...box, fit: "shrink" } });
    const size = shownSize(request, image.natural, room);
    const picture = self.new_picture(image.frames[0]);
    const at = self.screen_cur();
    picture.place({ ...size, at: request.movesCursor ? undefined : at, erasable: true, replaces: true, owns: true });
    if (request.movesCursor) self.screen_cur(self.screen_cur()[0], at[1] + Math.ceil(size.width / self.fwidth));
    if (image.frames.length === 1) return;
    picture.set_frames(image.frames);
    const gaps = image.frames.map(({ delay }) => (delay < MIN_DELAY_MS ? USUAL_DELAY_MS : delay));
    const player = new Player(self, picture, gaps);
    player.loops = image.loops;
    player.play("looping");
  }

  /** Collects the arguments up to a colon, and gives what follows to the file. */
  function receiveFile(done: (upload: Upload | undefined) => unknown): SequenceReceiver {
    let list: string | undefined = "";
    let upload: Upload | undefined;
    return {
      data(piece) {
        if (list === undefined) return upload?.add(piece);
        const colon = piece.indexOf(":");
        list = (list + piece.toString("latin1", 0, colon < 0 ? undefined : colon)).slice(0, MAX_ARGUMENTS_LENGTH);
        if (colon < 0) return;
        upload = begin(list);
        list = undefined;
        upload?.add(piece.subarray(colon + 1));
      },
      end: () => done(list === undefined ? upload : begin(list)),
    };
  }

  self.claim_sequence("OSC 1337;File=", () => receiveFile((upload) => upload && show(upload)));
  self.claim_sequence("OSC 1337;MultipartFile=", () =>
    receiveFile((upload) => {
      multipart = upload;
    }),
  );
  self.claim_sequence("OSC 1337;FilePart=", () => ({ data: (piece) => multipart?.add(piece) }));
  self.claim_sequence("OSC 1337;FileEnd", () => ({
    end() {
      const upload = multipart;
      multipart = undefined;
      return upload && show(upload);
    },
  }));
  self.claim_sequence("OSC 1337;ReportCellSize", () => {
    let isEcho = false;
    return {
      data() {
        isEcho = true;
      },
      end: () => isEcho || self.reply("OSC", `1337;ReportCellSize=${self.fheight}.0;${self.fwidth}.0;1.0`),
    };
  });
});
