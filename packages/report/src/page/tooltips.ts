import { make } from './dom.js';

/** How far from the pointer to look, in pixels, as a line is hard to hit. */
const REACHES = [0, 4, 9];

/** The mark with details that is at or near the pointer. */
export function markNear({ clientX, clientY }: MouseEvent): SVGElement | undefined {
  for (const reach of REACHES) {
    for (let turn = 0; turn < (reach === 0 ? 1 : 8); turn++) {
      const angle = (turn * Math.PI) / 4;
      const hit = document.elementFromPoint(clientX + reach * Math.cos(angle), clientY + reach * Math.sin(angle));
      const mark = hit?.closest<SVGElement>('[data-tip]');
      if (mark) return mark;
    }
  }
  return undefined;
}

/** Replaces the browser's own tooltips, which are slow to come and never come on a touch screen. */
export function enableTooltips(): void {
  for (const title of document.querySelectorAll('svg title')) {
    title.parentElement?.setAttribute('data-tip', title.textContent);
    title.remove();
  }
  const tip = make('div', 'tip');
  tip.setAttribute('role', 'tooltip');
  document.body.append(tip);
  let active: SVGElement | undefined;

  const hide = (): void => {
    active?.classList.remove('active');
    tip.hidden = true;
  };
  const show = (event: MouseEvent): void => {
    hide();
    const overPicture = event.target instanceof SVGElement && event.buttons === 0;
    active = overPicture ? markNear(event) : undefined;
    if (!active) return;
    active.classList.add('active');
    const [first, ...rest] = (active.dataset.tip ?? '').split('\n');
    tip.replaceChildren(make('strong', '', first), ...rest.map((line) => make('div', '', line)));
    tip.hidden = false;
    const left = Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 6);
    const above = event.clientY - tip.offsetHeight - 14;
    tip.style.translate = `${Math.max(6, left)}px ${above > 0 ? above : event.clientY + 20}px`;
  };
  hide();
  document.addEventListener('pointermove', show);
  document.addEventListener('click', show);
  document.addEventListener('scroll', hide);
  document.addEventListener('keydown', hide);
}
