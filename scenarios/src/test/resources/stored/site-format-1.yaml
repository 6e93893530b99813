# Every key of format 1. Later releases must read it as it is, so never change it.
format: 1
platforms:
  cpu: { nodes: 4, cpus: 8, memory: 16G, cost: 9000, watts: { idle: 150, busy: 700 } }
  gpu: { nodes: 2, cpus: 4, memory: 4000, gpus: 2, speed: 1.5, features: [a100, "gpu:a100"], names: "g[01-02]", weight: 10 }
  old: { processors: 10, speed: 0.5 }
partitions:
  large: { platforms: [cpu, gpu], whole-nodes: true, max-nodes: 3 }
  batch: { platforms: [cpu, old], max-time: 2d, default: true }
limits:
  - { per: user, running-jobs: 50 }
  - { per: [account, qos], partition: batch, user: [ada, ben], account: physics, qos: high, cpus: 16, gpus: 1, memory: 1T, nodes: 2 }
outages:
  - { from: 2026-03-02T08:00, to: 2026-03-02T18:00, planned: true, reason: maintenance }
  - { from: 1h, to: 2h, platform: cpu, nodes: 2 }
  - { from: 1h, to: 3h, platform: old, processors: 4 }
  - { from: 2026-03-03, hosts: g02 }
policy: easy:order=shortest
slurm:
  version: "23.11"
  PriorityWeightAge: 1000
  bf_window: 2d
  defer: true
  partitions: { batch: { PriorityTier: 2 } }
  qos: { high: { Priority: 100 } }
  accounts: { physics: { Parent: root, Share: 10, users: { ada: { Share: 2 } } } }
not-modelled: [Jobs are preempted.]
