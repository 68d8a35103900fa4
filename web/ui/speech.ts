/** Reads answers out through one live region, which outlasts the views: a region that arrives with its text is silent. */
import { useLayoutEffect } from "preact/hooks";

/** Longer than the gap between keystrokes, so that typing or dragging is answered once, at its end. */
const PAUSE_MS = 700;

const showing = new Set<string[]>();
let said: string[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;
let region: HTMLElement | undefined;

function createRegion(): HTMLElement {
  const element = document.createElement("div");
  element.role = "status";
  // Styled here, because it stands outside the app and its style sheet may not reach it.
  element.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
  return document.body.appendChild(element);
}

function speak(): void {
  const sentences = [...showing].flat();
  const news = sentences.filter((sentence) => !said.includes(sentence));
  said = sentences;
  if (news.length > 0) region?.replaceChildren(news.join(" "));
}

function speakSoon(): void {
  region ??= createRegion();
  clearTimeout(timer);
  timer = setTimeout(speak, PAUSE_MS);
}

/** Has a screen reader say those of the sentences that are new. */
export function useSpoken(sentences: string[]): void {
  useLayoutEffect(() => {
    showing.add(sentences);
    speakSoon();
    return () => {
      showing.delete(sentences);
      speakSoon();
    };
  }, [sentences.join("\n")]);
}
