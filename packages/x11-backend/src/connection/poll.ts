import koffi from "koffi";

const POLLIN = 1;
const POLLOUT = 4;

/** Returns a function that blocks until `fd` is readable (or writable, if asked), a signal comes or time runs out. */
export function pollerFor(fd: number): (orWritable: boolean, timeoutMs: number) => void {
  const poll = koffi.load(null).func("int poll(void *fds, unsigned long count, int timeout)");
  const pollfd = new Int32Array([fd, 0]);
  const events = new Int16Array(pollfd.buffer, 4, 1);
  return (orWritable, timeoutMs) => {
    events[0] = orWritable ? POLLIN | POLLOUT : POLLIN;
    poll(pollfd, 1, Math.ceil(timeoutMs));
  };
}
