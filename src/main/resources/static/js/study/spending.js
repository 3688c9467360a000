/**
 * @import { SampleItem } from "../api/types.js"
 * @typedef {{ from: number, to: number, labels: number, items: number }} Band `labels` and `items` are shares
 */

const BANDS = 5;

/**
 * Splits the pool into about five bands of equal size by some value, and gives each band's share of the labels. An item
 * drawn with probability p stands for 1/p of the pool's. Equal values are never split, so bands may differ in size.
 *
 * @param {SampleItem[]} sample
 * @param {(item: SampleItem) => number} valueOf
 * @param {boolean} discrete whether each value gets a band of its own
 * @returns {Band[]}
 */
export function bands(sample, valueOf, discrete) {
  const total = sample.reduce((sum, item) => sum + 1 / item.probability, 0);
  /** @type {Band[]} */
  const found = [];
  let below = 0;
  let closesAt = 0;
  for (const item of sample.toSorted((a, b) => valueOf(a) - valueOf(b))) {
    const value = valueOf(item);
    let band = found.at(-1);
    if (!band || (value !== band.to && (discrete || below >= closesAt))) {
      found.push((band = { from: value, to: value, labels: 0, items: 0 }));
      closesAt = (Math.round(below * BANDS) + 1) / BANDS;
    }
    band.to = value;
    band.labels += 1 / sample.length;
    band.items += 1 / item.probability / total;
    below += 1 / item.probability / total;
  }
  return found;
}
