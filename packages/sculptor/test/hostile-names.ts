/** Names that would break a configuration or a path, or collide with one another, if written as they are. */
export const HOSTILE_NAMES = [
  'Level 3',
  'level-3',
  'LEVEL_3',
  'O\'Neil "Net" `id` $(id)',
  'x"; export all; } protocol bgp evil { #',
  'two\nlines\r\nrouter bgp 1\n network 10.0.0.0/8',
  '! /* # */ ? | include',
  'ends in \\u000a\\',
  '3356',
  'filter',
  'Zürich',
  '東京',
  '../../con',
  'a'.repeat(5000),
  `${'a'.repeat(5000)}b`,
];
