import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import type { RouterKind } from '../src/export/index.js';

/** A peer, and the link between it and the site's router. */
export interface LabPeer {
  asn: number;
  address: string;
  routerAddress: string;
}

export const PATIENCE = { timeout: 150_000, interval: 500 };

const PATH = [process.env.PATH, '/usr/sbin', '/sbin', '/usr/lib/frr'].join(delimiter);
const env = { ...process.env, PATH };
const run = (program: string, args: string[], input?: string) =>
  execFileSync(program, args, { env, input, encoding: 'utf8', stdio: 'pipe' });
const uniqueName = () => `pathloom-${randomUUID().slice(0, 8)}`;

export function installed(...programs: string[]): boolean {
  return programs.every((program) => PATH.split(delimiter).some((folder) => existsSync(join(folder, program))));
}

export function canMakeNamespaces(): boolean {
  const name = uniqueName();
  if (spawnSync('ip', ['netns', 'add', name], { env }).status !== 0) return false;
  const commands = 'link add name near type veth peer name far\naddress add 2001:db8::1/64 dev near nodad\n';
  const { status } = spawnSync('ip', ['-n', name, '-batch', '-'], { env, input: commands });
  run('ip', ['netns', 'delete', name]);
  return status === 0;
}

/** A site's router and its BIRD peers, each in a network namespace. All of it is removed when the test ends. */
export class BgpLab {
  private readonly folder = mkdtempSync(join(tmpdir(), 'pathloom-'));
  private readonly namespaces: string[] = [];
  private readonly daemons: ChildProcess[] = [];
  private readonly router: string;
  private log = '';

  constructor(
    private readonly asn: number,
    private readonly peers: LabPeer[],
  ) {
    onTestFinished(() => this.remove());
    onTestFailed(() => console.error(this.log.slice(-8000)));
    this.router = this.addNamespace();
    peers.forEach((peer, index) => this.addPeer(peer, index));
  }

  /** Starts the site's router. Throws, or no session comes up, if it refuses the configuration. */
  async startRouter(kind: RouterKind, text: string): Promise<void> {
    const file = join(this.folder, 'router.conf');
    writeFileSync(file, text);
    if (kind === 'bird') this.startBird(this.router, 'router');
    else if (kind === 'frr') await this.startFrr(file);
    else {
      const options = ['daemon.user=root', 'daemon.drop=false', 'api.cli=false', 'log.destination=stdout'];
      this.start(this.router, 'env', [...options.map((option) => `exabgp.${option}`), 'exabgp', file]);
    }
  }

  /** For each peer, its routes as `prefix path next-hop communities...` in order, or null while the session is down. */
  received(): (string[] | null)[] {
    return this.peers.map((_, index) => {
      if (!this.ask(`peer${index}`, 'show protocols site').includes('Established')) return null;
      const routes = this.ask(`peer${index}`, 'show route all protocol site').replace(/\n\t\t/g, ' ');
      return [...routes.matchAll(/^(\S+\/\d+) .*\n((?:\t.*\n)*)/gm)]
        .map(([, prefix, attributes]) => {
          const value = (name: string) => new RegExp(`BGP\\.${name}: (.*)`).exec(attributes)?.[1] ?? '';
          const communities = [...`${value('community')}${value('large_community')}`.matchAll(/\((.*?)\)/g)];
          const tags = communities.map(([, parts]) => parts.replace(/, ?/g, ':')).sort();
          return [prefix, value('as_path'), value('next_hop').split(' ')[0], ...tags].join(' ');
        })
        .sort();
    });
  }

  /** For each peer, whether it has sent the router its own routes, which must go no further. */
  offered(): boolean[] {
    return this.peers.map((_, index) => / [1-9]\d* exported/.test(this.ask(`peer${index}`, 'show protocols all site')));
  }

  /** The answer of a BIRD daemon, or nothing if it is not listening yet. */
  ask(daemon: string, command: string): string {
    const socket = join(this.folder, `${daemon}.ctl`);
    return spawnSync('birdc', ['-s', socket, command], { env, encoding: 'utf8' }).stdout;
  }

  private addNamespace(): string {
    const name = uniqueName();
    run('ip', ['netns', 'add', name]);
    this.namespaces.push(name);
    run('ip', ['-n', name, 'link', 'set', 'lo', 'up']);
    return name;
  }

  private addPeer({ asn, address, routerAddress }: LabPeer, index: number): void {
    const [namespace, link] = [this.addNamespace(), `link${index}`];
    run('ip', [
      '-n',
      this.router,
      'link',
      'add',
      'name',
      link,
      'type',
      'veth',
      'peer',
      'name',
      link,
      'netns',
      namespace,
    ]);
    for (const [end, [side, own]] of [
      [this.router, routerAddress],
      [namespace, address],
    ].entries()) {
      // An address that is still being checked for duplicates cannot be bound.
      const commands = [
        `link set ${link} addrgenmode none`,
        `address add fe80::${end + 1}/64 dev ${link} nodad`,
        `address add ${own}${own.includes(':') ? '/64' : '/30'} dev ${link}${own.includes(':') ? ' nodad' : ''}`,
        `link set ${link} up`,
      ];
      run('ip', ['-n', side, '-batch', '-'], `${commands.join('\n')}\n`);
    }
    const channel = (family: string) => `${family} { import all; export where source = RTS_STATIC; };`;
    // A multihop session keeps routes whose next hop is not on the link, so that the test can read them.
    const text = `log stderr { warning, error, remote, fatal };
      router id 203.0.113.${index + 1};
      protocol device {}
      protocol static { ipv4; route 198.19.${index}.0/24 unreachable; }
      protocol static { ipv6; route 2001:db8:ee${index.toString(16).padStart(2, '0')}::/48 unreachable; }
      protocol bgp site {
        local ${address} as ${asn}; neighbor ${routerAddress} as ${this.asn}; multihop;
        connect delay time 1; connect retry time 3; error wait time 1, 3;
        ${channel('ipv4')} ${channel('ipv6')}
      }\n`;
    writeFileSync(join(this.folder, `peer${index}.conf`), text);
    this.startBird(namespace, `peer${index}`);
  }

  private startBird(namespace: string, name: string): void {
    const file = join(this.folder, `${name}.conf`);
    run('bird', ['-p', '-c', file]);
    this.start(namespace, 'bird', ['-f', '-c', file, '-s', join(this.folder, `${name}.ctl`)]);
  }

  private async startFrr(file: string): Promise<void> {
    const home = join(this.folder, 'frr');
    mkdirSync(home);
    chmodSync(this.folder, 0o755);
    for (const name of ['vtysh.conf', 'empty.conf']) writeFileSync(join(home, name), '');
    run('chown', ['-R', 'frr:frr', home]);
    const vtysh = ['--vty_socket', home, '--config_dir', home];
    for (const daemon of ['zebra', 'bgpd']) {
      const files = ['-f', join(home, 'empty.conf'), '-i', join(home, `${daemon}.pid`), '-z', join(home, 'zserv')];
      this.start(this.router, daemon, [...files, '--vty_socket', home, '-P', '0', '--log', 'stdout']);
      await expect.poll(() => run('vtysh', [...vtysh, '-c', 'show daemons']), PATIENCE).toContain(daemon);
    }
    run('vtysh', [...vtysh, '-C', '-f', file]);
    expect(run('vtysh', [...vtysh, '-f', file])).not.toContain('%');
  }

  private start(namespace: string, program: string, args: string[]): void {
    const daemon = spawn('ip', ['netns', 'exec', namespace, program, ...args], { env, cwd: this.folder });
    for (const stream of [daemon.stdout, daemon.stderr]) stream.on('data', (text) => (this.log += text));
    this.daemons.push(daemon);
  }

  private async remove(): Promise<void> {
    const running = this.daemons.filter(({ exitCode, signalCode }) => exitCode === null && signalCode === null);
    await Promise.all(
      running.map(async (daemon) => {
        const deadline = setTimeout(() => daemon.kill('SIGKILL'), 20_000);
        daemon.kill();
        await once(daemon, 'exit');
        clearTimeout(deadline);
      }),
    );
    for (const name of this.namespaces) run('ip', ['netns', 'delete', name]);
    rmSync(this.folder, { recursive: true });
  }
}
