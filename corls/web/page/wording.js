// The page's own words, from grammar/messages/page.toml.

import { make } from "./dom.js";

/** @type {{language: string, messages: Record<string, Record<string, string>>}} */
const wording = await (await fetch("api/wording")).json();
const ofBrowser = navigator.languages.some((tag) => tag.startsWith("da")) ? "da" : "en";

export let language =
  localStorage.getItem("corls.language") ??
  (wording.language === "auto" ? ofBrowser : wording.language);

/**
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export function say(key, values = {}) {
  const template = wording.messages[key]?.[language] ?? key;
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name]?.toLocaleString(language) ?? "");
}

/**
 * A button that shows a sign, and tells its name to a screen reader and on hover.
 * @param {string} sign
 * @param {string} key
 * @param {() => void} onclick
 */
export function signButton(sign, key, onclick) {
  return make("button", { className: "sign", title: say(key), ariaLabel: say(key), onclick }, sign);
}

export function switchLanguage() {
  language = language === "da" ? "en" : "da";
  localStorage.setItem("corls.language", language);
}

export function translatePage() {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("[data-say]")) {
    element.textContent = say(element.getAttribute("data-say") ?? "");
  }
  for (const element of document.querySelectorAll("[data-label]")) {
    element.ariaLabel = say(element.getAttribute("data-label") ?? "");
    element.setAttribute("placeholder", say("placeholder"));
  }
}
