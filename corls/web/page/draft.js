// The text, its findings and the writer's choices. They last as long as the browser's tab.

/** @typedef {import("./server.js").Finding} Finding */
/** @typedef {{start: number, end: number, code: string}} Place */

const STORED = "corls.draft";

export class Draft {
  text = "";
  fixed = 0;
  /** @type {Place[]} */
  skipped = [];
  /** @type {Finding[]} Those that are skipped among them. */
  found = [];

  constructor() {
    Object.assign(this, JSON.parse(sessionStorage.getItem(STORED) ?? "{}"));
  }

  get findings() {
    const skipped = new Set(this.skipped.map(keyOf));
    return this.found.filter((finding) => !skipped.has(keyOf(finding)));
  }

  /** @returns {boolean} Whether the browser had room for it. */
  store() {
    const { text, fixed, skipped } = this;
    try {
      sessionStorage.setItem(STORED, JSON.stringify({ text, fixed, skipped }));
      return true;
    } catch {
      return false;
    }
  }

  /** @param {string} text */
  changeTo(text) {
    this.found = moved(this.found, this.text, text);
    this.skipped = moved(this.skipped, this.text, text);
    if (!text) this.fixed = 0;
    this.text = text;
  }

  /**
   * The text may have changed while it was checked.
   * @param {Finding[]} findings
   * @param {string} checked
   */
  take(findings, checked) {
    this.found = moved(findings, checked, this.text);
  }

  /** @param {Place} place */
  skip({ start, end, code }) {
    this.skipped.push({ start, end, code });
  }
}

/** @param {Place} place */
export const keyOf = ({ start, code }) => `${start} ${code}`;

/**
 * The places that an edit left whole, where they stand after it.
 * @template {Place} Type
 * @param {Type[]} places
 * @param {string} old
 * @param {string} text
 */
function moved(places, old, text) {
  if (old === text) return places;
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const shift = text.length - old.length;
  return places.flatMap((place) => {
    if (place.end <= head) return [place];
    if (place.start < old.length - tail) return [];
    return [{ ...place, start: place.start + shift, end: place.end + shift }];
  });
}
