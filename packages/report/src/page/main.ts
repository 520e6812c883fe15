/*! With d3 (ISC, © Mike Bostock), d3-ease (BSD-3-Clause, © Robert Penner) and fflate (MIT, © Arjun Barrett). */
import type { MapData } from '../map/map-data.js';
import { readData } from './dom.js';
import { MapView } from './map-view.js';
import { enablePairChoice } from './pair-choice.js';
import { enableTable } from './table-controls.js';
import { enableTooltips } from './tooltips.js';

document.documentElement.classList.add('live');
enableTooltips();
for (const table of document.querySelectorAll('.table')) enableTable(table);
for (const map of document.querySelectorAll('.map')) {
  const data = readData(map) as MapData;
  const view = new MapView(map, data);
  if (map.querySelector('.pair')) enablePairChoice(map, data, view);
}
