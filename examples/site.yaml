# A small, made-up cluster with GPUs. gpu-jobs.txt is two weeks of its jobs, and slurm/ holds the
# same machine as Slurm describes it.
format: 1
platforms:
  cpu: { nodes: 12, cpus: 32, memory: 128G, cost: 9000, watts: { idle: 150, busy: 600 } }
  gpu:
    nodes: 3
    cpus: 32
    memory: 256G
    gpus: 4
    features: [a100, "gpu:a100"]
    cost: 60000
    watts: { idle: 400, busy: 2200 }
partitions:
  batch: { platforms: [cpu], max-time: 2d, default: true }
  gpu: { platforms: [gpu], max-time: 1d }
limits:
  - { per: user, running-jobs: 20 }
  - { per: user, gpus: 8 }
outages:
  - { from: 2026-03-10T08:00, to: 2026-03-10T16:00, planned: true, reason: maintenance }
  - { from: 2026-03-05T03:00, to: 2026-03-06T11:00, hosts: gpu3, reason: a failed GPU }
policy: easy
