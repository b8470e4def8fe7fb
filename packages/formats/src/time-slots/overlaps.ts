import type { Instance } from "@setpack/core";
import { buildSystem, nameSystem, transpose } from "@setpack/core/internal";
import { checkLimit, LIMITS } from "../limits.js";

/** Slots as numbers. Each lasts from its start up to, but without, its end. */
export interface Slots<Id> {
  readonly weights: Float64Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  /** The resources of each slot in turn, each once, and where those of each slot start. */
  readonly resources: Int32Array;
  readonly resourceOffsets: Int32Array;
  readonly resourceCount: number;
  /** The request of each slot, or -1. Empty if there are none. */
  readonly requests: Int32Array;
  readonly requestCount: number;
  readonly idOf: (slot: number) => Id;
  readonly startLabel: (slot: number) => string;
  /** Empty for the one resource of slots that name none. */
  readonly resourceLabel: (resource: number) => string;
  readonly requestLabel: (request: number) => string;
}

/** Slots as sets. */
export interface SlotInstance<Id> {
  readonly instance: Instance<Id>;
  /** The resource of each element that is a peak. The requests come after those. */
  readonly resourceAt: Int32Array;
}

/** The moments at which the most slots meet: those of each resource in turn, ascending. */
interface Peaks {
  readonly times: Float64Array;
  readonly offsets: Int32Array;
}

/** A peak is a start after which a slot ends before another starts. Peaks are the maximal cliques of an interval graph. */
function peaksOf({ starts, ends, resources, resourceOffsets, resourceCount }: Slots<unknown>): Peaks {
  const [firsts, users] = transpose(resourceOffsets, resources, resourceCount);
  const times = new Float64Array(users.length);
  const offsets = new Int32Array(resourceCount + 1);
  const [opens, closes] = [new Float64Array(users.length), new Float64Array(users.length)];
  let peaks = 0;
  for (let resource = 0; resource < resourceCount; resource++) {
    let count = 0;
    for (let at = firsts[resource]; at < firsts[resource + 1]; at++) {
      if (starts[users[at]] === ends[users[at]]) continue;
      opens[count] = starts[users[at]];
      closes[count++] = ends[users[at]];
    }
    opens.subarray(0, count).sort();
    closes.subarray(0, count).sort();
    for (let open = 0, close = 0; open < count; open++) {
      while (closes[close] <= opens[open]) close++;
      if (open + 1 === count || closes[close] <= opens[open + 1]) times[peaks++] = opens[open];
    }
    offsets[resource + 1] = peaks;
  }
  return { times, offsets };
}

/** The first peak of a resource that is not before a time. */
function peakFrom({ times, offsets }: Peaks, resource: number, time: number): number {
  let low = offsets[resource];
  for (let high = offsets[resource + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Turns slots into sets. Two slots overlap on a resource exactly if both hold one of its peaks, so the peaks and the
 * requests are the elements; and a resource that is within its capacity at its peaks always is.
 * With at most d slots at once on a resource, n uses of resources give at most n·d
 * memberships, however long or finely timed the slots are. It takes O(n log n) time beside writing those.
 */
export function instanceOfSlots<Id>(slots: Slots<Id>): SlotInstance<Id> {
  const { weights, starts, ends, resources, resourceOffsets, requests } = slots;
  const peaks = peaksOf(slots);
  const peakCount = peaks.offsets[slots.resourceCount];
  const [firstPeaks, endPeaks] = [new Int32Array(resources.length), new Int32Array(resources.length)];
  const setOffsets = new Int32Array(weights.length + 1);
  for (let slot = 0, size = 0; slot < weights.length; slot++) {
    for (let at = resourceOffsets[slot]; at < resourceOffsets[slot + 1]; at++) {
      firstPeaks[at] = peakFrom(peaks, resources[at], starts[slot]);
      endPeaks[at] = peakFrom(peaks, resources[at], ends[slot]);
      size += endPeaks[at] - firstPeaks[at];
    }
    if (requests.length > 0 && requests[slot] >= 0) size++;
    checkLimit(size, LIMITS.memberships, "overlaps of time slots");
    setOffsets[slot + 1] = size;
  }
  const elementCount = peakCount + slots.requestCount;
  checkLimit(elementCount, LIMITS.elements, "elements");

  const setElements = new Int32Array(setOffsets[weights.length]);
  // A peak is named after its resource, and a slot that starts at it.
  const [resourceAt, starterAt] = [new Int32Array(peakCount), new Int32Array(peakCount)];
  for (let slot = 0, write = 0; slot < weights.length; slot++) {
    for (let at = resourceOffsets[slot]; at < resourceOffsets[slot + 1]; at++) {
      const first = firstPeaks[at];
      for (let peak = first; peak < endPeaks[at]; peak++) setElements[write++] = peak;
      if (first === endPeaks[at] || peaks.times[first] !== starts[slot]) continue;
      resourceAt[first] = resources[at];
      starterAt[first] = slot;
    }
    if (write < setOffsets[slot + 1]) setElements[write++] = peakCount + requests[slot];
  }
  const { idOf, startLabel, resourceLabel, requestLabel } = slots;
  const instance = nameSystem(
    buildSystem({ elementCount, weights, setOffsets, setElements }),
    idOf,
    (element) =>
      element < peakCount
        ? `${resourceLabel(resourceAt[element])} at ${startLabel(starterAt[element])}`.trimStart()
        : requestLabel(element - peakCount),
  );
  return { instance, resourceAt };
}
