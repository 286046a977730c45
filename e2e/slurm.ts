import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export async function until(isSo, what) {
  for (const end = Date.now() + 60_000; !isSo(); await setTimeout(100))
    if (Date.now() > end) throw new Error(`Waited in vain for ${what}.`);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** A real Slurm of the nodes n1 and n2 on loopback. An array holds three tasks at most. */
export class Cluster {
  daemons = new Map();

  constructor(folder) {
    this.folder = folder;
    this.env = { SLURM_CONF: join(folder, 'slurm.conf') };
  }

  async start() {
    const at = (name) => join(this.folder, name);
    const [port, ...ports] = await freePorts(3);
    const host = hostname().split('.')[0];
    for (const name of ['state', 'n1', 'n2']) fs.mkdirSync(at(name), { recursive: true });
    fs.writeFileSync(at('key'), randomBytes(1024), { mode: 0o600 });
    const settings = {
      ...{ ClusterName: 'farm', SlurmctldHost: `${host}(127.0.0.1)`, SlurmctldPort: port },
      ...{ SlurmUser: userInfo().username, SlurmdUser: userInfo().username },
      // A task that is put back in the queue waits until its credential has expired.
      AuthInfo: `socket=${at('munge')},cred_expire=5`,
      CommunicationParameters: 'NoInAddrAny,NoCtldInAddrAny',
      ...{ StateSaveLocation: at('state'), SlurmdSpoolDir: at('%n') },
      ...{ SlurmctldPidFile: at('control.pid'), SlurmdPidFile: at('%n.pid') },
      ...{ ProctrackType: 'proctrack/linuxproc', SlurmdParameters: 'config_overrides' },
      SchedulerParameters: 'batch_sched_delay=0,sched_min_interval=0,sched_interval=1',
      ...{ MaxArraySize: 3, KillWait: 3 },
    };
    const lines = [
      ...Object.entries(settings).map((pair) => pair.join('=')),
      ...ports.map(
        (own, index) =>
          `NodeName=n${index + 1} NodeHostname=${host} NodeAddr=127.0.0.1 Port=${own}`,
      ),
      'PartitionName=other Nodes=n1 Default=YES State=DOWN',
      'PartitionName=render Nodes=n1,n2\n',
    ];
    fs.writeFileSync(this.env.SLURM_CONF, lines.join('\n'));
    const files = {
      'key-file': 'key',
      socket: 'munge',
      'pid-file': 'munge.pid',
      'seed-file': 'seed',
    };
    this.launch(
      'munge',
      'munged',
      '--foreground',
      '--force',
      ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`),
    );
    await until(() => fs.existsSync(at('munge')), 'munged');
    this.launch('control', 'slurmctld', '-D');
    for (const node of ['n1', 'n2']) this.startNode(node);
    await until(
      () => this.ask('sinfo', '-h', '-p', 'render', '-t', 'idle', '-o', '%D') === '2',
      'both nodes',
    );
  }

  startNode(name) {
    this.launch(name, 'slurmd', '-D', '-N', name);
  }

  ask(program, ...args) {
    return spawnSync(program, args, {
      env: { ...process.env, ...this.env },
      encoding: 'utf8',
    }).stdout.trim();
  }

  /** The id of each job that Slurm knows, with `-t all` also those that have ended. */
  jobs(...flags) {
    return this.ask('squeue', '-h', '-r', '-o', '%i', ...flags)
      .split('\n')
      .filter(Boolean);
  }

  async stop() {
    if (this.daemons.has('control')) this.ask('scancel', '--user', userInfo().username);
    for (const daemon of [...this.daemons.values()].reverse())
      if (daemon.exitCode === null && daemon.kill()) await once(daemon, 'exit');
  }

  launch(name, program, ...args) {
    this.daemons.set(
      name,
      spawn(program, args, { env: { ...process.env, ...this.env }, stdio: 'ignore' }),
    );
  }
}
