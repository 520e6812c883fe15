import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { type Box, placeLabels } from '../labels.js';
import type { MapData } from '../map/map-data.js';
import { find, makeShape, onAction } from './dom.js';

const MOST_ZOOM = 40;
const ARROW_KEYS = new Map([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

/** Zooms and pans a map, and keeps its labels apart and its marks the same size on the screen. */
export class MapView {
  private readonly svg: SVGSVGElement;
  private readonly buttons: HTMLElement;
  private readonly zoom = zoom<SVGSVGElement, unknown>();
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private featured: number[] | undefined;

  constructor(
    root: Element,
    private readonly data: MapData,
  ) {
    this.buttons = find(root, '.zoom', HTMLElement);
    this.svg = find(root, '.frame > svg', SVGSVGElement);
    const { width, height } = this.svg.viewBox.baseVal;
    const picture = select(this.svg);
    this.zoom
      .scaleExtent([1, MOST_ZOOM])
      .translateExtent([
        [0, 0],
        [width, height],
      ])
      .duration(0)
      .filter((event: Event) => this.takes(event))
      .wheelDelta(({ deltaY, deltaMode }: WheelEvent) =>
        Math.max(-0.5, Math.min(0.5, -deltaY * (deltaMode ? 0.2 : 0.02))),
      )
      .on('zoom', () => this.draw());
    picture.call(this.zoom);
    onAction(root, 'in', () => this.zoom.scaleBy(picture, 2));
    onAction(root, 'out', () => this.zoom.scaleBy(picture, 0.5));
    onAction(root, 'reset', () => this.zoom.transform(picture, zoomIdentity));
    this.svg.tabIndex = 0;
    this.svg.addEventListener('keydown', (event) => {
      const [way, { k }] = [ARROW_KEYS.get(event.key), zoomTransform(this.svg)];
      if (!way || k === 1) return;
      event.preventDefault();
      this.zoom.translateBy(picture, (80 * way[0]) / k, (80 * way[1]) / k);
    });
    new ResizeObserver(() => this.draw()).observe(this.svg);
    this.draw();
  }

  /** Brings some nodes into view and labels only them, the first two above all. With none, shows the whole map. */
  feature(nodes?: number[]): void {
    this.featured = nodes && [...new Set(nodes)];
    for (const mark of this.svg.querySelectorAll<SVGElement>('[data-node]')) {
      mark.classList.toggle('featured', this.featured?.includes(Number(mark.dataset.node)) ?? false);
    }
    const picture = select(this.svg);
    if (!nodes) {
      this.zoom.transform(picture, zoomIdentity);
      return;
    }
    const { width, height } = this.svg.viewBox.baseVal;
    const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) => {
      const along = nodes.map((node) => this.data.nodes[node][axis]).sort((a, b) => a - b);
      return [along[0], along[along.length - 1]];
    });
    const fitting = 0.7 * Math.min(width / (right - left), height / (bottom - top));
    this.zoom.scaleTo(picture, Math.min(fitting, Math.sqrt(this.data.nodes.length) / 4));
    this.zoom.translateTo(picture, (left + right) / 2, (top + bottom) / 2);
  }

  /** The wheel, and one finger on the whole map, are left to scroll the page. */
  private takes(event: Event): boolean {
    if (event instanceof WheelEvent) return event.ctrlKey || event.metaKey;
    if (event instanceof MouseEvent) return event.button === 0;
    return (event as TouchEvent).touches.length > 1 || zoomTransform(this.svg).k > 1;
  }

  private draw(): void {
    const { svg, data, ruler, featured } = this;
    const transform = zoomTransform(svg);
    const { width, height } = svg.viewBox.baseVal;
    const pixels = svg.clientWidth / width;
    if (pixels === 0) return;
    // Marks shrink with a small map and grow a little with zoom, so that they neither hide it nor get lost in it.
    const weight = Math.min(data.nodes.length > 150 ? 1.8 : 1.2, Math.sqrt(pixels * transform.k));
    find(svg, '.view', SVGElement).setAttribute('transform', transform.toString());
    svg.style.setProperty('--weight', String(weight));
    svg.style.setProperty('--pin', String(weight / (pixels * transform.k)));
    svg.classList.toggle('zoomed', transform.k > 1);

    const sites = (featured ?? data.ranking).map((node, rank) => {
      const site = data.nodes[node];
      const [x, y] = transform.apply([site.x, site.y]);
      const urgent = featured !== undefined && rank < 2;
      return { ...site, x: x * pixels, y: y * pixels, radius: site.radius * weight, urgent };
    });
    const top = (height * pixels - svg.clientHeight) / 2;
    const view: Box = [0, top, svg.clientWidth, top + svg.clientHeight];
    const layer = find(svg, '.labels', SVGElement);
    if (ruler) ruler.font = `11px ${getComputedStyle(layer).fontFamily}`;
    const widthOf = ruler ? (text: string) => ruler.measureText(text).width : undefined;
    const { offsetLeft, offsetTop, offsetHeight } = this.buttons;
    const buttons: Box = [offsetLeft, top + offsetTop, view[2], top + offsetTop + offsetHeight];
    const labels = placeLabels(sites, view, { widthOf, reserved: [buttons] });
    layer.setAttribute('transform', `scale(${1 / pixels})`);
    layer.replaceChildren(...labels.map(({ x, y, text }) => makeShape('text', { x, y }, text)));
  }
}
