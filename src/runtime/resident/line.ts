// One pair of FIFOs, which carries one call at a time.
import { closeSync, constants, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { errorCode } from '../../machine/file-lock.ts';

const { O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = constants;
/** The shim keeps larger payloads for a process of their own. */
const MAX_REQUEST_BYTES = 16 * 2 ** 20;
const chunk = Buffer.allocUnsafe(65_536);

export interface ShimCall {
  /** The shim's process id. */
  readonly caller: string;
  readonly fields: readonly string[];
  /** Leads to this shim until `end`. */
  readonly descriptor: number;
  /** Sends the last reply. */
  end(lines: string): void;
}

export interface Line {
  isReplying(): boolean;
  /** Call it each second: it keeps the shim waiting, and frees the line of one that has gone. */
  tick(): void;
}

/** Gives the bytes written, or `undefined` if nobody reads. */
export function writeSome(descriptor: number, bytes: Buffer): number | undefined {
  try {
    return writeSync(descriptor, bytes);
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? 0 : undefined;
  }
}

/** A reader of our own, for a moment. With a lasting one, no write would show that the shim has gone. */
function whileReading<T>(fifo: string, work: (descriptor: number) => T): T {
  const descriptor = openSync(fifo, O_RDONLY | O_NONBLOCK);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function drain(descriptor: number): void {
  while (readSync(descriptor, chunk) > 0);
}

/** Draining ends in EAGAIN. Any other fault means that the folder has gone, and the process is about to end. */
function quietly(step: () => void): void {
  try {
    step();
  } catch {}
}

/** Half of what the FIFO holds, since a page that is partly used takes up a whole one. Leaves it empty. */
function roomIn(descriptor: number): number {
  const room = writeSome(descriptor, Buffer.alloc(chunk.length)) ?? 0;
  quietly(() => drain(descriptor));
  return Math.floor(room / 2);
}

/** `path` is the files' name without its ending; the folder is moved into place after they are opened. */
export function openLine(path: () => string, onCall: (call: ShimCall) => void): Line {
  const output = whileReading(`${path()}.out`, () => openSync(`${path()}.out`, O_WRONLY | O_NONBLOCK));
  let state: 'free' | 'receiving' | 'judging' | 'replying' | 'ended' = 'free';
  let [caller, partial, size] = ['', '', 0];
  let fields: string[] = [];

  function free(): void {
    [state, partial, size, fields] = ['free', '', 0, []];
    quietly(() => unlinkSync(`${path()}.taken`));
  }

  /** A shim that left without a goodbye may not have read all that it was sent. */
  function abandon(): void {
    quietly(() => whileReading(`${path()}.out`, drain));
    free();
  }

  function reply(bytes: Buffer): void {
    const written = writeSome(output, bytes);
    state = written === bytes.length ? 'ended' : 'replying';
    if (written === undefined) abandon();
    else if (state === 'replying') setTimeout(reply, 1, bytes.subarray(written));
  }

  const end = (lines: string): void => reply(Buffer.from(lines, 'latin1'));

  function say(line: string): void {
    // While the judge may still write to this line, it must not pass to another shim.
    if (writeSome(output, Buffer.from(line)) === undefined && state !== 'judging') abandon();
  }

  function onField(field: string): void {
    if (state === 'free') {
      // What a killed shim left may come before it.
      caller = /ring (\d+)$/.exec(field.slice(-20))?.[1] ?? '';
      if (!caller) return;
      [state, size] = ['receiving', 0];
      say(`send ${caller} ${room}\n`);
      if (process.platform !== 'linux') poll();
    } else if (state === 'ended' && field === 'bye') free();
    else if (state === 'receiving' && field) fields.push(field);
    else if (state === 'receiving') {
      state = 'judging';
      onCall({ caller, fields: fields.splice(0), descriptor: output, end });
    }
  }

  function onData(length: number): boolean {
    const [first, ...others] = chunk.toString('latin1', 0, length).split('\0');
    const pieces = [partial + first, ...others];
    size += length;
    if (size > MAX_REQUEST_BYTES) {
      [partial, size, fields] = ['', 0, []];
      if (state === 'receiving') end('decline\n');
      return true;
    }
    partial = pieces.pop() ?? '';
    for (const field of pieces) onField(field);
    return true;
  }

  /** kqueue can miss a write that is larger than the FIFO. */
  function poll(): void {
    setTimeout(() => {
      quietly(() => {
        while (state === 'receiving') onData(readSync(fd, chunk));
      });
      if (state === 'receiving') poll();
    }, 2);
  }

  // Open both ways, it never reaches an end of file, which macOS would not report anyway.
  const fd = openSync(`${path()}.in`, O_RDWR | O_NONBLOCK);
  const room = roomIn(fd);
  new Socket({ fd, writable: false, ...{ onread: { buffer: chunk, callback: onData } } }).resume();

  return {
    isReplying: () => state === 'replying',
    tick() {
      if (state !== 'free' && state !== 'replying') say('wait\n');
    },
  };
}
