// Plain reads and writes on the standard descriptors, since Node's stream objects take milliseconds to set up.
import { readSync, writeSync } from 'node:fs';

const CHUNK_BYTES = 65_536;

/** A pipe that another process has made non-blocking says EAGAIN instead of waiting. */
function patiently(attempt: () => number): number {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Reads to the end. Past `maxBytes` only the first chunk is kept, so memory stays bounded. */
export function readStdin(maxBytes = Number.POSITIVE_INFINITY): { bytes: Buffer; isWhole: boolean } {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let total = 0;
  for (let size = patiently(() => readSync(0, buffer)); size > 0; size = patiently(() => readSync(0, buffer))) {
    total += size;
    if (total <= maxBytes) chunks.push(Buffer.from(buffer.subarray(0, size)));
  }
  const isWhole = total <= maxBytes;
  return { bytes: Buffer.concat(isWhole ? chunks : chunks.slice(0, 1)), isWhole };
}

export function writeLine(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(`${text}\n`);
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
}
