# Mean bounded slowdown on three logs, against EASY:
#
#   gantry study examples/slowdown.yaml --out results
#   gantry table results --baseline EASY
#
# The logs are not part of Gantry. They are KTH-SP2, SDSC-SP2 and CEA-Curie of Dror Feitelson's Parallel
# Workloads Archive, with just the jobs of the runs stored in algo74/predictsim on GitHub (commit 87ac94b),
# the repository of Gaussier et al.'s study of run-time prediction: 28,481, 54,006 and 295,540 jobs.
# They are in the folder oracle of the reference data (docs/performance.md). Put them in examples/logs.
# That repository's tables give 92.577, 87.870 and 202.133 for EASY, and so does this study.
workloads:
  KTH: logs/kth-2015.swf.gz
  SDSC-SP2: logs/sdsc-sp2-2015.swf.gz
  Curie: logs/curie-2015.swf.gz
policies:
  EASY: easy:ties=pyss
  EASY-SJBF: easy:backfill-order=shortest
  responsive: responsive
statistics: [bounded_slowdown.mean, wait.mean, wait.max]
