import { DELAY, LENGTH, RATE } from '../text/measures.js';

function ends(...words: string[]): { names: string[] } {
  return {
    names: words.flatMap((word) =>
      ['', 'node', 'router', 'name', 'id', 'pop', 'city', 'site'].map((noun) => word + noun),
    ),
  };
}

const source = {
  names: [...ends('source', 'src', 'from', 'origin', 'ingress').names, 'nodea', 'node1', 'aend', 'routera', 'sitea'],
};
const target = {
  names: [
    ...ends('target', 'destination', 'dest', 'dst', 'to', 'egress').names,
    ...['nodeb', 'nodez', 'node2', 'bend', 'zend', 'routerb', 'routerz', 'siteb', 'sitez'],
  ],
};

/** Names that a link's capacity and a demand's rate share. */
export const EITHER_RATE = ['bandwidth', 'bw', 'tbps', 'gbps', 'mbps', 'kbps', 'bps', 'gbits', 'mbits', 'kbits'];

/** The columns of a table of links, and the attributes of a graph's edges. */
export const LINK_FIELDS = {
  source,
  target,
  capacity: {
    names: ['linkspeedraw', 'capacity', 'linkcapacity', 'cap', 'speed', 'linkspeed', ...EITHER_RATE],
    measure: RATE,
  },
  delay: {
    names: ['delay', 'latency', 'linkdelay', 'propagationdelay', 'onewaydelay', 'onewaylatency'],
    measure: DELAY,
  },
  length: { names: ['length', 'distance', 'dist', 'km'], measure: LENGTH },
  igp: { names: ['igp', 'igpweight', 'igpmetric', 'igpcost', 'ospfcost', 'isismetric', 'metric', 'weight', 'cost'] },
  srlg: { names: ['srlg', 'srlgs', 'riskgroups', 'riskgroup', 'sharedriskgroups'] },
  oneWay: { names: ['oneway', 'directed', 'unidirectional'] },
  twoWay: { names: ['twoway', 'bidirectional'] },
  pair: { names: ['pair'] },
};

/** The columns of a table of nodes, and the attributes of a graph's nodes. */
export const NODE_FIELDS = {
  node: { names: ['node', 'nodename', 'router', 'hostname', 'name', 'label', 'nodeid', 'id', 'pop', 'city'] },
  latitude: { names: ['latitude', 'lat', 'latitudedeg', 'latdeg'] },
  longitude: { names: ['longitude', 'lon', 'long', 'lng', 'longitudedeg', 'londeg'] },
  site: { names: ['site', 'sitename'] },
  slice: { names: ['slice', 'slicename'] },
};

/** The columns of a list of demands. */
export const DEMAND_FIELDS = {
  source,
  target,
  rate: {
    names: ['rate', 'demand', 'traffic', 'trafficrate', 'throughput', 'volume', 'load', 'value', ...EITHER_RATE],
    measure: RATE,
  },
  flows: { names: ['flows', 'flowcount', 'numflows'] },
  trafficClass: { names: ['class', 'trafficclass', 'cos', 'qos', 'priority'] },
  time: { names: ['time', 'timestamp', 'datetime', 'date', 'sample', 'interval'] },
};
