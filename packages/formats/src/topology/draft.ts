import type { LinkAttributes, NodeAttributes } from '@pathloom/routing-model';
import type { DemandDraft } from '../demands/draft.js';

/** A node as its file gives it. */
export interface NodeDraft extends NodeAttributes {
  name: string;
  line: number;
}

/** A link as its file gives it, perhaps with no capacity or delay. */
export interface LinkDraft extends Partial<Omit<LinkAttributes, 'reverse'>> {
  source: string;
  target: string;
  line: number;
  oneWay: boolean;
  /** Shared by the two directions of a circuit, where the file pairs them itself. */
  pair?: string;
}

/** What a reader found, before it is checked and its gaps are filled. */
export interface TopologyDraft {
  name?: string;
  /** Left out where the links alone name the nodes. */
  nodes?: NodeDraft[];
  links: LinkDraft[];
  /** Whether the file says which directions belong together, so that no others are paired. */
  paired?: boolean;
  demands?: DemandDraft;
}

/** A link as shown in a warning. */
export function linkName({ source, target }: { source: string; target: string }): string {
  return `${source}>${target}`;
}

/** A map key for an ordered pair of names, whatever characters they hold. */
export function pairKey(from: string, to: string): string {
  return `${from.length}:${from}${to}`;
}
