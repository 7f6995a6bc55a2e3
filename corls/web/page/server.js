// What corls/web/page_api.py answers. Offsets count as JavaScript does.

import { language, say } from "./wording.js";

/**
 * @typedef {{kind: string, kindName: string, title: string, severity: string}} Counted
 * @typedef {Counted & {start: number, end: number, text: string, code: string, message: string,
 *   suggestions: string[], rule: string}} Finding
 * @typedef {{lemma: string, id: string, link: string}} Part
 * @typedef {{lemma: string, tag: string, id: string | null, parts: Part[]}} Heading
 * @typedef {{headings: Heading[], sounds: string, tables: [string, string][][],
 *   notes: string[]}} Entry
 * @typedef {{name: string, comments: number, changes: number, kinds: Counted[]}} Review
 */

const LARGEST_REQUEST = 20_000_000;
const page = crypto.randomUUID();

/**
 * Its errors have messages that a writer can read.
 * @param {string} path
 * @param {string | File} body
 * @param {Record<string, string>} query
 */
async function post(path, body, query = {}) {
  const address = `api/${path}?${new URLSearchParams({ language, ...query })}`;
  const response = await fetch(address, { method: "POST", body }).catch(() => null);
  if (!response) throw new Error(say("offline"));
  if (response.ok) return response;
  const cause = (await response.text()).replace(/^Error: /, "").trim();
  throw new Error(say(body instanceof File ? "unreadable" : "failed", { cause }));
}

/**
 * @param {string} text
 * @returns {Promise<{findings: Finding[], done: boolean, progress: number}>}
 */
export async function check(text) {
  return (await post("check", JSON.stringify({ page, text }))).json();
}

/**
 * @param {string} text
 * @param {number} offset
 * @returns {Promise<Entry | null>}
 */
export async function entryAt(text, offset) {
  return (await post("entry", JSON.stringify({ text, offset }))).json();
}

/** @param {string} word */
export async function addWord(word) {
  await post("words", JSON.stringify({ word }));
}

/**
 * @param {File} file
 * @returns {Promise<Review & {copy: Blob}>}
 */
export async function review(file) {
  if (file.size > LARGEST_REQUEST) throw new Error(say("too-large", { name: file.name }));
  const answer = await (await post("review", file, { name: file.name })).formData();
  return { ...JSON.parse(String(answer.get("facts"))), copy: answer.get("copy") };
}

/** @param {unknown} error */
export const causeOf = (error) => (error instanceof Error ? error.message : String(error));
