import { concatenate } from "../arrays.ts";
import { checkLimit } from "../limits.ts";
import type { Source } from "../types.ts";
import { orDamaged } from "./damage.ts";

/** The most that deflate can shrink anything. A larger size in the trailer means a file cut short. */
const BEST_RATIO = 1032;

export function gunzip({ name, bytes }: Source): Promise<Uint8Array> {
  return orDamaged(name, "gzip", async () => {
    const place = `${name}, unpacked,`;
    const declared = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    if (declared <= BEST_RATIO * bytes.length) checkLimit(`${place} is cut short or`, "bytes", declared);
    const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
    const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces: Uint8Array[] = [];
    let size = 0;
    try {
      for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
        size += piece.value.length;
        checkLimit(place, "bytes", size);
        pieces.push(piece.value);
      }
    } finally {
      await reader.cancel();
    }
    return concatenate(pieces);
  });
}
