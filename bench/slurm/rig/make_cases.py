#!/usr/bin/env python3
"""Writes slurm.conf and input/ for every case. record.py then adds the reports."""

import math
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

MINUTE, HOUR, DAY = 60, 3600, 86400


@dataclass(frozen=True)
class Job:
    submit: int
    user: str
    runs: list[int]
    options: str


@dataclass(frozen=True)
class Case:
    settings: list[str]  # Lines of slurm.conf. They replace the lines of BASE that have the same key.
    jobs: list[Job]
    accounts: list[str] = field(default_factory=list)  # Arguments of sacctmgr.
    actions: list[tuple[int, str]] = field(default_factory=list)  # An administrator's commands.


BASE = ["ClusterName=site", "SchedulerType=sched/backfill", "SelectType=select/cons_tres",
        "SelectTypeParameters=CR_Core", "PriorityType=priority/basic",
        "AccountingStorageType=accounting_storage/slurmdbd"]
MULTIFACTOR = "PriorityType=priority/multifactor"
MEMORY = "SelectTypeParameters=CR_Core_Memory"
GPUS = ["GresTypes=gpu", "AccountingStorageTRES=gres/gpu"]
ENFORCE = "AccountingStorageEnforce=associations,limits,qos"
CANCEL = "scancel --state=PENDING --name=j{:04}"


def write(folder: Path, case: Case) -> None:
    keys = {line.split("=")[0] for line in case.settings}
    files = {
        "slurm.conf": [line for line in BASE if line.split("=")[0] not in keys] + case.settings,
        "input/jobs.txt": ["# submit_second name user run_seconds sbatch_options"] + [
            f"{job.submit} j{n:04} {job.user} {','.join(map(str, job.runs))} {job.options}"
            for n, job in enumerate(case.jobs, 1)],
        "input/accounts.txt": case.accounts,
        "input/actions.txt": [f"{at} {command}" for at, command in case.actions],
    }
    (folder / "input").mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        if lines:
            (folder / name).write_text("\n".join(lines) + "\n")


def nodes(names: str, cpus: int = 8, memory: int = 32000, more: str = "") -> str:
    return f"NodeName={names} CPUs={cpus} Sockets=1 CoresPerSocket={cpus} RealMemory={memory} {more}".strip()


def partition(name: str, names: str, more: str = "") -> str:
    return f"PartitionName={name} Nodes={names} MaxTime=2-00:00:00 {more}".strip()


def cluster(count: int, cpus: int = 8, memory: int = 32000) -> list[str]:
    names = f"n[01-{count:02}]"
    return [nodes(names, cpus, memory), partition("batch", names, "Default=YES")]


def account(name: str, shares: int, users: str, more: str = "") -> list[str]:
    return [f"add account {name} Fairshare={shares}", f"add user {users} Account={name} {more}".strip()]


def whole(count: int, cpus: int = 8) -> str:
    return f"-N {count} --ntasks-per-node={cpus}"


# ---- Small cases: one rule each ----

def job(minute: float, user: int, run: int, limit: int, options: str) -> Job:
    """Times are in minutes. The extra seconds keep submissions off the controller's timers."""
    return Job(round(minute * MINUTE) + 10, f"u{user:02}", [run * MINUTE], f"-t {limit} {options}")


def small_cases() -> dict[str, Case]:
    one, two, three, four = (whole(count) for count in (1, 2, 3, 4))
    blocked = [job(0, 1, 60, 90, three), job(2, 2, 30, 40, four), job(4, 3, 20, 120, one),
               job(6, 4, 20, 30, one), job(8, 4, 25, 50, one), job(10, 3, 10, 45, one), job(12, 1, 15, 20, two)]
    far = [job(0, 1, 240, 250, three), job(2, 2, 30, 40, four), job(4, 3, 100, 400, one),
           job(125, 3, 45, 400, one), job(130, 4, 20, 30, one), job(175, 3, 20, 400, one)]
    return {
        "builtin-fifo": Case(["SchedulerType=sched/builtin", *cluster(4)], blocked),
        "backfill-first": Case(cluster(4), blocked),
        "backfill-later": Case(cluster(4), [
            job(0, 1, 60, 62, three), job(2, 2, 60, 62, two), job(4, 3, 30, 40, four),
            job(6, 4, 150, 180, one), job(8, 4, 90, 100, one), job(10, 1, 20, 30, one)]),
        "backfill-by-node": Case(cluster(2), [
            job(0, 1, 100, 120, "-N 1 -n 8"), job(2, 2, 50, 60, "-N 1 -n 4"), job(4, 3, 30, 40, "-N 1 -n 6"),
            job(6, 4, 70, 90, "-N 1 -n 2"), job(8, 4, 20, 30, "-N 1 -n 2")]),
        "bf-window": Case(["SchedulerParameters=bf_window=120", *cluster(4)], far),
        "bf-window-default": Case(cluster(4), far),
        "bf-max-job-user": Case(["SchedulerParameters=bf_max_job_user=2", *cluster(4)], [
            job(0, 1, 90, 100, two), job(2, 2, 20, 30, four), job(4, 2, 20, 30, four), job(6, 2, 15, 20, one),
            job(8, 3, 20, 30, four), job(10, 3, 15, 20, one), job(12, 4, 30, 40, one)]),
        "age": Case([MULTIFACTOR, "PriorityWeightAge=10000", "PriorityMaxAge=02:00:00",
                     "PriorityWeightJobSize=16000", *cluster(4)], [
            job(0, 1, 100, 110, four), job(5, 2, 20, 30, three), job(20, 3, 120, 130, three),
            job(30, 4, 20, 30, four), job(110, 4, 20, 30, four), job(125, 1, 20, 30, three),
            job(195, 3, 20, 30, four)]),
        "job-size": Case([MULTIFACTOR, "PriorityWeightJobSize=10000", *cluster(4)], [
            job(0, 1, 30, 40, four), job(2, 2, 20, 30, one), job(4, 3, 25, 30, two), job(6, 4, 20, 30, four),
            job(8, 2, 20, 30, three), job(10, 3, 15, 30, "-N 1 -n 2"), job(12, 4, 15, 30, "-n 20")]),
        "partition-qos-factors": Case(
            [MULTIFACTOR, "PriorityWeightPartition=1000", "PriorityWeightQOS=2000", ENFORCE, nodes("n[01-02]"),
             partition("batch", "n[01-02]", "Default=YES PriorityJobFactor=10"),
             partition("fast", "n[01-02]", "PriorityJobFactor=40")],
            [job(0, 1, 30, 40, two)] + [
                job(2 + 2 * n, 1 + n % 2, 15, 20, f"{two} -p {name} -q {qos}") for n, (qos, name) in
                enumerate((q, p) for q in ("normal", "medium", "high") for p in ("batch", "fast"))],
            ["add qos medium Priority=30", "add qos high Priority=100",
             *account("lab", 1, "u01,u02", "QOS=normal,medium,high")]),
        "fairshare": Case(
            [MULTIFACTOR, "PriorityWeightFairshare=10000", "PriorityDecayHalfLife=01:00:00", ENFORCE, *cluster(2)],
            [job(0, 1, 122, 130, two)] + [job(10 + n, 1 + n % 4, (23, 31, 42)[n % 3], 50, two) for n in range(16)],
            account("physics", 60, "u01,u02") + account("biology", 40, "u03,u04")),
        "memory": Case([MEMORY, "DefMemPerCPU=2000", *cluster(2)], [
            job(0, 1, 60, 70, "-n 1 --mem=24000"), job(2, 2, 40, 50, "-n 1 --mem=24000"),
            job(4, 3, 30, 40, "-n 1 --mem=16000"), job(6, 4, 20, 30, "-N 1 -n 4"),
            job(8, 4, 20, 25, "-N 1 -n 2 --mem-per-cpu=4000"), job(10, 1, 15, 20, "-N 1 -n 2 --mem-per-cpu=6000"),
            job(12, 2, 20, 30, "-n 1 --mem=0"), job(14, 3, 15, 20, "-N 2 --ntasks-per-node=1 --mem=20000")]),
        "gpus": Case([*GPUS, nodes("g[01-02]", 16, 64000, "Gres=gpu:4"),
                      partition("gpu", "g[01-02]", "Default=YES")], [
            job(0, 1, 60, 70, "-n 1 -c 2 --gres=gpu:3"), job(2, 2, 40, 50, "-n 1 -c 2 --gres=gpu:3"),
            job(4, 3, 30, 40, "-n 1 -c 2 --gres=gpu:2"), job(6, 4, 20, 30, "-n 1 -c 2 --gres=gpu:1"),
            job(8, 4, 25, 30, "-N 1 -n 12"), job(10, 1, 20, 30, "-N 2 --ntasks-per-node=1 --gres=gpu:4"),
            job(12, 2, 15, 20, "-n 1 -c 2 --gres=gpu:1")]),
        "exclusive": Case([nodes("n[01-04]"), partition("batch", "n[01-02]", "Default=YES"),
                           partition("whole", "n[03-04]", "OverSubscribe=EXCLUSIVE")], [
            job(0, 1, 40, 50, "-n 1 -p whole"), job(2, 2, 30, 40, "-n 2 -p whole"), job(4, 3, 20, 30, "-n 1 -p whole"),
            job(6, 1, 60, 70, "-n 1"), job(8, 2, 30, 40, "-n 1 --exclusive"), job(10, 3, 20, 30, "-n 2 --exclusive"),
            job(12, 4, 15, 20, "-N 1 -n 4"), job(14, 4, 15, 20, "-n 10 -p whole")]),
        "priority-tier": Case([nodes("n[01-04]"), partition("batch", "n[01-04]", "Default=YES PriorityTier=1"),
                               partition("owner", "n[03-04]", "PriorityTier=10")], [
            job(0, 1, 40, 50, four), job(2, 2, 30, 40, four), job(4, 2, 20, 30, one),
            job(6, 3, 30, 40, f"{two} -p owner"), job(8, 3, 25, 30, f"{one} -p owner"),
            job(10, 4, 15, 120, one), job(12, 4, 15, 20, one)]),
        "weights-constraints": Case([
            nodes("n[01-02]", more="Weight=30 Features=new,ib"), nodes("n[03-04]", more="Weight=10 Features=old"),
            nodes("n[05-06]", more="Weight=20 Features=old,ib"), partition("batch", "n[01-06]", "Default=YES")], [
            job(0, 1, 60, 70, one), job(2, 2, 50, 60, f"{one} -C ib"), job(4, 3, 40, 50, f"{one} -C new"),
            job(6, 4, 30, 40, two), job(8, 1, 20, 30, f"{two} -C new"), job(10, 2, 15, 20, f"{one} -C old&ib"),
            job(12, 3, 15, 20, one), job(100, 4, 15, 20, three)]),
        "constraint-or": Case([
            nodes("n01", more="Features=a"), nodes("n02", more="Features=b"), nodes("n03", more="Features=c"),
            partition("batch", "n[01-03]", "Default=YES")], [
            job(0, 1, 40, 50, f"{one} -C a"), job(2, 2, 20, 30, f"{one} -C a|c"), job(4, 3, 30, 40, f"{one} -C a|c"),
            job(6, 4, 15, 20, f"{one} -C b|c"), job(8, 1, 15, 20, f"{two} -C a|b")]),
        "limits": Case([ENFORCE, *cluster(8)], [
            *(job(2 * n, 1, 30, 40, "-N 1 -n 2") for n in range(4)),
            job(8, 2, 40, 50, f"{one} -q capped"), job(10, 2, 30, 40, f"{two} -q capped"),
            job(12, 2, 20, 30, f"{one} -q capped"), job(14, 3, 20, 30, f"{one} -q capped"),
            job(16, 3, 35, 40, f"{two} -q pool"), job(18, 4, 25, 30, f"{one} -q pool"),
            job(20, 4, 20, 30, f"{one} -q pool"), job(22, 4, 15, 20, "-N 1 -n 2")],
            ["add qos capped MaxTRESPerUser=cpu=16", "add qos pool GrpTRES=cpu=24",
             *account("lab", 1, "u01,u02,u03,u04", "QOS=normal,capped,pool"), "modify user u01 set MaxJobs=2"]),
        "node-down": Case(cluster(4), [
            job(0, 1, 40, 50, two), job(7, 2, 30, 40, two), job(9, 3, 20, 30, four), job(11, 4, 15, 200, one),
            job(13, 4, 100, 200, one)],
            actions=[(5 * MINUTE, "scontrol update NodeName=n04 State=DOWN Reason=repair"),
                     (20 * MINUTE, "scontrol update NodeName=n01 State=DRAIN Reason=disk"),
                     (90 * MINUTE, "scontrol update NodeName=n01,n04 State=RESUME")]),
        "maintenance": Case(cluster(4), [
            job(2, 1, 40, 60, two), job(4, 2, 30, 150, one), job(6, 3, 50, 100, two), job(8, 4, 20, 90, two),
            job(10, 4, 30, 40, two), job(130, 1, 15, 20, one)],
            actions=[(MINUTE, "scontrol create reservation Reservation=upgrade StartTime={7200} Duration=60 "
                              "Nodes=ALL Users=root Flags=MAINT")]),
        "time-limit": Case(cluster(2), [
            job(0, 1, 90, 30, two), job(2, 2, 20, 30, two), job(4, 3, 60, 15, one), job(6, 4, 60, 25, one),
            job(8, 1, 10, 20, two)]),
        "array-throttle": Case(cluster(4), [
            Job(10, "u01", [m * MINUTE for m in (20, 33, 26, 15, 24, 12, 30, 18)], f"-t 40 {one} --array=0-7%3"),
            job(2, 2, 25, 30, one), job(4, 3, 15, 20, two), job(6, 2, 10, 15, one)]),
        "dependency-begin": Case([MULTIFACTOR, "PriorityWeightAge=10000", "PriorityMaxAge=04:00:00", *cluster(2)], [
            job(0, 1, 40, 50, two), job(2, 1, 20, 30, f"{two} --dependency=afterok:1"),
            job(4, 2, 15, 20, f"{two} --begin={{1500}}"), job(10, 3, 20, 30, two),
            job(12, 4, 15, 20, f"{one} --begin={{9000}}"), job(14, 1, 10, 20, f"{one} --dependency=afterany:2")]),
        "preempt-requeue": Case([
            "PreemptType=preempt/partition_prio", "PreemptMode=REQUEUE", nodes("n[01-04]"),
            partition("batch", "n[01-04]", "Default=YES PriorityTier=1"),
            partition("urgent", "n[01-04]", "PriorityTier=10 PreemptMode=OFF")], [
            job(0, 1, 90, 100, two), job(2, 2, 80, 100, one), job(4, 3, 70, 100, one),
            job(20, 4, 15, 20, f"{one} -p urgent"), job(25, 1, 20, 30, one),
            job(50, 4, 20, 30, f"{three} -p urgent")]),
    }


def priority_cases() -> dict[str, Case]:
    """A first job fills the machine. No two of the others fit together, so they start in order of priority."""
    def in_turn(*options: str, users: tuple[int, ...] = (1,)) -> list[Job]:
        return [job(0, 1, 30, 40, "-n 8")] + [
            job(2 + n, users[n % len(users)], 10, 20, more) for n, more in enumerate(options)]

    def two_partitions(slow: int, fast: int) -> list[str]:
        return [nodes("n01"), partition("batch", "n01", f"Default=YES PriorityJobFactor={slow}"),
                partition("fast", "n01", f"PriorityJobFactor={fast}")]

    def after_usage(first: str, second: str) -> list[Job]:
        """Two users share the node for two hours. Then the one who was charged less goes first."""
        return [job(0, 1, 120, 130, first), job(0, 2, 120, 130, second),
                job(10, 1, 10, 20, "-n 8 --mem=1000"), job(12, 2, 10, 20, "-n 8 --mem=1000")]

    shares = [MULTIFACTOR, "PriorityWeightFairshare=10000", ENFORCE]
    classic = [*shares, "PriorityFlags=NO_FAIR_TREE"]
    billed = [MEMORY, nodes("n01"), partition("batch", "n01", "Default=YES TRESBillingWeights=CPU=1.0,Mem=1.0G")]
    factors = [MULTIFACTOR, "PriorityWeightPartition=100", "PriorityWeightQOS=1000", ENFORCE]
    levels = ["add qos high Priority=3", *account("lab", 1, "u01,u02", "QOS=normal,high")]
    return {
        "classic-fairshare": Case(
            [*classic, *cluster(1, 32)],
            [job(0, user, 600, 610, f"-n {cpus}") for user, cpus in ((1, 17), (3, 3), (4, 11), (5, 1))]
            + [job(10 + user, user, 5, 10, "-n 32") for user in range(1, 6)],
            ["add account science Fairshare=60", "add account physics Parent=science Fairshare=3",
             "add account chemistry Parent=science Fairshare=1", "add user u01,u02 Account=physics",
             "add user u03 Account=chemistry", *account("arts", 40, "u04,u05")]),
        "fairshare-dampening": Case(
            [*classic, "FairShareDampeningFactor=4", "PriorityWeightPartition=5000", *two_partitions(1, 100)],
            [job(0, 1, 120, 130, "-n 8"), job(10, 2, 10, 20, "-n 8"), job(12, 1, 10, 20, "-n 8 -p fast")],
            account("physics", 50, "u01") + account("biology", 50, "u02")),
        "billing-weights": Case([*shares, *billed], after_usage("-n 2 --mem=24000", "-n 6 --mem=2000"),
                                account("lab", 1, "u01,u02")),
        "billing-max-tres": Case([*shares, "PriorityFlags=MAX_TRES", *billed],
                                 after_usage("-n 1 --mem=10G", "-n 7 --mem=7G"), account("lab", 1, "u01,u02")),
        "usage-factor": Case([*shares, *cluster(1)], after_usage("-n 2 -q costly", "-n 6"),
                             ["add qos costly UsageFactor=5", *account("lab", 1, "u01,u02", "QOS=normal,costly")]),
        "small-relative-to-time": Case(
            [MULTIFACTOR, "PriorityWeightJobSize=100000", "PriorityFlags=SMALL_RELATIVE_TO_TIME", *cluster(4)],
            [job(0, 1, 30, 40, whole(4)), job(2, 1, 10, 120, whole(4)), job(4, 1, 10, 50, whole(4)),
             job(6, 1, 10, 20, whole(3)), job(8, 1, 10, 60, "-N 4 --ntasks-per-node=1")]),
        "favor-small": Case([MULTIFACTOR, "PriorityWeightJobSize=10000", "PriorityFavorSmall=YES", *cluster(1)],
                            in_turn("-n 7", "-n 8", "-n 5", "-n 6")),
        "no-normal-part": Case([*factors, "PriorityFlags=NO_NORMAL_PART", *two_partitions(1, 21)],
                               in_turn("-n 8", "-n 8 -q high", "-n 8 -p fast"), levels),
        "no-normal-all": Case(
            [*factors, "PriorityFlags=NO_NORMAL_ALL", "PriorityWeightAssoc=10", "PriorityWeightTRES=CPU=1500",
             *two_partitions(1, 21)],
            in_turn("-n 5", "-n 8", "-n 5 -p fast", "-n 5 -q high", "-n 5", "-n 6", users=(1, 1, 1, 1, 2, 1)),
            [*levels, "modify user u02 set Priority=400"]),
        "accrue-always": Case(
            [MULTIFACTOR, "PriorityWeightAge=10000", "PriorityMaxAge=04:00:00", "PriorityFlags=ACCRUE_ALWAYS",
             *cluster(1)],
            [job(0, 1, 100, 110, "-n 8"), job(2, 2, 10, 20, "-n 8 --begin={3600}"), job(20, 3, 10, 20, "-n 8")]),
        "tres-weights": Case(
            [MULTIFACTOR, "PriorityWeightTRES=CPU=4000,Mem=4000,GRES/gpu=8000", MEMORY, *GPUS,
             nodes("g01", more="Gres=gpu:4"), partition("batch", "g01", "Default=YES")],
            in_turn("-n 5 --mem=1000", "-n 8 --mem=1000", "-n 5 --mem=1000 --gres=gpu:1", "-n 5 --mem=25000",
                    "-n 5 --mem=1000 --gres=gpu:2")),
        "association-weight": Case(
            [MULTIFACTOR, "PriorityWeightAssoc=1000", ENFORCE, *cluster(1)], in_turn(*["-n 8"] * 4, users=(1, 2, 3, 4)),
            [*account("lab", 1, "u01,u02,u04"), "add account guests Priority=30", "add user u03 Account=guests",
             "modify user u02 set Priority=10", "modify user u04 set Priority=50"]),
    }


def scheduler_cases() -> dict[str, Case]:
    one, two, three, four = (whole(count) for count in (1, 2, 3, 4))

    def tuned(parameters: str, jobs: list[Job], *more: str) -> Case:
        return Case([f"SchedulerParameters={parameters}", *more, *cluster(4)], jobs,
                    account("lab", 1, "u01,u02,u03") if ENFORCE in more else [])

    # One node stays free, so the last two jobs start as soon as backfill gets as far as them.
    deep = [job(0, 1, 40, 200, three), *(job(2 + n, 2, 20, 200, three) for n in range(6)),
            job(10, 2, 10, 15, "-n 4"), job(12, 3, 10, 15, "-n 4")]
    spread = [job(0, 1, 60, 70, "-n 2"), job(2, 2, 40, 50, "-n 1"), job(4, 3, 30, 40, "-n 2"), job(6, 4, 10, 20, one)]
    # Job 2 waits for job 1's end. Job 4 need not wait, since by then job 3 has used up enough of its limit.
    minutes = [job(0, 1, 20, 100, one), job(2, 2, 10, 60, one), job(60, 1, 90, 100, one), job(110, 2, 10, 60, one)]
    by_qos = ["modify qos normal set GrpTRESRunMins=cpu=1000", *account("lab", 1, "u01,u02")]
    course = "--reservation=course"
    booking = [(MINUTE, "scontrol create reservation Reservation=course StartTime={1800} Duration=180 "
                        "Nodes=n[03-04] Users=u01")]
    return {
        "threads": Case(
            ["NodeName=n01 CPUs=8 Sockets=1 CoresPerSocket=4 ThreadsPerCore=2 RealMemory=32000",
             partition("batch", "n01", "Default=YES")],
            [job(0, 1, 60, 70, "-n 1"), job(2, 2, 30, 40, "-n 1 -c 3"), job(4, 3, 40, 50, "-n 1"),
             job(6, 4, 20, 30, "-n 1"), job(8, 1, 10, 20, "-n 1 -c 3")]),
        "lln": Case(["SelectTypeParameters=CR_Core,CR_LLN", *cluster(2)], spread),
        "lln-partition": Case([nodes("n[01-02]"), partition("batch", "n[01-02]", "Default=YES LLN=YES")], spread),
        "bf-max-job-test": tuned("bf_max_job_test=4,bf_window=60", deep),
        "bf-max-job-test-slots": tuned("bf_max_job_test=5", deep),
        "bf-max-job-part": tuned("bf_max_job_part=4", deep),
        "bf-max-job-user-part": tuned("bf_max_job_user_part=4", deep),
        "bf-max-job-assoc": tuned("bf_max_job_assoc=4", deep, ENFORCE),
        "bf-max-job-start": tuned("bf_max_job_start=1", [
            job(0, 1, 60, 70, two), job(2, 2, 10, 20, four), *(job(4, 3, 20, 30, "-n 1") for _ in range(14))]),
        "bf-min-prio-reserve": tuned("bf_min_prio_reserve=9500", [
            job(0, 1, 60, 70, two), job(2, 2, 10, 20, whole(4, 7)), job(4, 3, 20, 200, one), job(6, 2, 10, 20, four),
            job(8, 3, 20, 200, one)], MULTIFACTOR, "PriorityWeightJobSize=10000"),
        "bf-min-age-reserve": tuned("bf_min_age_reserve=1800", [
            job(0, 1, 60, 70, two), job(2, 2, 10, 20, four), job(4, 3, 20, 200, one), job(45, 3, 20, 200, one)]),
        "bf-job-part-count-reserve": tuned("bf_job_part_count_reserve=1", [
            job(0, 1, 60, 62, three), job(2, 2, 60, 62, two), job(4, 3, 30, 40, four), job(6, 4, 150, 180, one)]),
        "bf-resolution": tuned("bf_resolution=1800", [
            job(0, 1, 80, 85, three), job(2, 2, 10, 40, four), job(4, 3, 20, 70, one), job(6, 4, 20, 40, one)]),
        "default-queue-depth": Case(
            ["SchedulerType=sched/builtin", "SchedulerParameters=default_queue_depth=2,sched_interval=60000",
             nodes("n[01-02]"), partition("batch", "n01", "Default=YES"), partition("idle", "n02")],
            [job(10, 1, 30, 40, one), *(job(12 + n, 2, 10, 20, one) for n in range(5)),
             job(20, 3, 100, 120, f"{one} -p idle")]),
        "partition-job-depth": Case(
            ["SchedulerType=sched/builtin", "SchedulerParameters=partition_job_depth=2", ENFORCE, *cluster(2)],
            [job(0, 1, 30, 40, one), *(job(2 + n, 1, 10, 20, one) for n in range(4)), job(10, 2, 100, 120, one)],
            [*account("lab", 1, "u01,u02"), "modify user u01 set MaxJobs=1"]),
        "run-minutes-qos": Case([MULTIFACTOR, ENFORCE, *cluster(2)], minutes, by_qos),
        "run-minutes-account": Case([MULTIFACTOR, ENFORCE, *cluster(2)], minutes,
                                    [*account("lab", 1, "u01,u02"), "modify account lab set GrpTRESRunMins=cpu=1000"]),
        "run-minutes-basic": Case([ENFORCE, *cluster(2)], minutes, by_qos),
        "inside-reservation": Case(cluster(4), [
            job(6, 2, 100, 120, one), job(32, 1, 30, 40, f"{one} {course}"), job(34, 1, 20, 30, f"{two} {course}"),
            job(40, 2, 15, 20, one), job(42, 3, 20, 30, two), job(44, 1, 10, 15, f"{one} {course}"),
            job(46, 1, 10, 60, f"{one} {course}")], actions=booking),
        "reservation-start": Case(cluster(4), [
            job(2, 1, 30, 40, f"{one} {course}"), job(4, 1, 20, 30, f"{two} {course}"), job(6, 2, 100, 120, two)],
            actions=booking),
        "cancelled": Case(cluster(4), [
            job(0, 1, 90, 100, three), job(2, 2, 20, 30, four), job(4, 3, 20, 200, one), job(6, 4, 10, 15, one)],
            actions=[(40 * MINUTE + 10, CANCEL.format(2))]),
    }


# ---- Long cases ----

@dataclass(frozen=True)
class Kind:
    """A sort of job that a user submits again and again."""
    weight: float
    median_run: int
    most_in_burst: int
    shape: Callable[[random.Random], tuple[float, str]]  # Draws a share of the pool, and sbatch options.
    pool: str = "cpu"  # What the job competes for.


LIMITS = [15, 30, 60, 120, 240, 360, 480, 720, 1440]  # Minutes, as people round them.


def workload(seed: int, count: int, load: float, users: int, kinds: list[Kind]) -> list[Job]:
    """Bursts of like jobs, mostly by day, spread in time so that each pool is offered `load`."""
    rng = random.Random(seed)
    names = [f"u{n:02}" for n in range(1, users + 1)]
    activity = [rng.lognormvariate(0, 0.6) for _ in names]
    taste = {name: [kind.weight * rng.lognormvariate(0, 0.7) for kind in kinds] for name in names}
    caution = {name: rng.uniform(1.2, 4) for name in names}
    bursts: dict[str, list[tuple[float, list[Job]]]] = {kind.pool: [] for kind in kinds}
    while count > 0:
        user = rng.choices(names, activity)[0]
        kind = rng.choices(kinds, taste[user])[0]
        share, options = kind.shape(rng)
        typical = min(10 * HOUR, kind.median_run * rng.lognormvariate(0, 0.9))
        wanted = typical * caution[user] * rng.uniform(1, 1.6) / MINUTE
        limit = next((minutes for minutes in LIMITS if minutes >= wanted), LIMITS[-1])
        size = min(count, rng.randint(2, kind.most_in_burst) if rng.random() < 0.3 else 1)
        runs = [rng.randint(5, 120) if rng.random() < 0.06 else round(typical * rng.lognormvariate(0, 0.35))
                for _ in range(size)]  # A few jobs crash at once.
        gap = rng.choice([1, 2, 20, 90])
        jobs = [Job(n * gap, user, [run], f"-t {limit} {options}") for n, run in enumerate(runs)]
        bursts[kind.pool].append((share * sum(min(run, limit * MINUTE) for run in runs), jobs))
        count -= size
    span = max(sum(work for work, _ in pool) for pool in bursts.values()) / load
    minutes = range(MINUTE, round(span), MINUTE)
    by_day = [1.4 - math.cos(2 * math.pi * (at - 2 * HOUR) / DAY) for at in minutes]
    placed = []
    for name, pool in bursts.items():
        print(f"seed {seed}: {name} is offered {sum(w for w, _ in pool) / span:.0%} for {span / DAY:.1f} days")
        for _, jobs in pool:
            start = rng.choices(minutes, by_day)[0] + rng.randrange(MINUTE)
            placed += [replace(one, submit=start + one.submit) for one in jobs]
    return sorted(placed, key=lambda one: one.submit)


def cpu_kinds(node_count: int, cpus: int) -> list[Kind]:
    def part_of_node(rng: random.Random) -> tuple[float, str]:
        cores = rng.choice([1, 2, 4, 4, 8, 8])
        return cores / cpus / node_count, f"-N 1 -n {cores}"

    def some_nodes(choices: list[int]) -> Callable[[random.Random], tuple[float, str]]:
        return lambda rng: ((count := rng.choice(choices)) / node_count, whole(count, cpus))

    return [Kind(4, 50 * MINUTE, 20, part_of_node), Kind(4, 45 * MINUTE, 8, some_nodes([1, 1, 1, 2, 2, 3, 4])),
            Kind(0.8, 40 * MINUTE, 2, some_nodes([6, 8, 8, 12]))]


def long_gpu_limits() -> Case:
    def shared_node(rng: random.Random) -> tuple[float, str]:
        cores, memory = rng.choice([1, 2, 4, 8]), rng.choice([2000, 2000, 4000, 8000])
        return cores / 256, f"-N 1 -n {cores} --mem-per-cpu={memory}"

    def parallel(rng: random.Random) -> tuple[float, str]:
        count = rng.choice([1, 1, 2, 2, 4, 6])
        return count / 16, whole(count, 16) + (" -q high" if count <= 2 and rng.random() < 0.2 else "")

    def big_memory(rng: random.Random) -> tuple[float, str]:
        cores = rng.choice([2, 4, 8])
        return cores / 256, f"-p bigmem -N 1 -n {cores} --mem={rng.choice([80000, 120000, 200000])}"

    def gpu(rng: random.Random) -> tuple[float, str]:
        count = rng.choice([1, 1, 1, 2, 2, 4])
        return count / 16, f"-p gpu -q gpu -n 1 -c {4 * count} --mem={24000 * count} --gres=gpu:{count}"

    kinds = [Kind(3, 60 * MINUTE, 20, shared_node), Kind(3.5, 60 * MINUTE, 6, parallel),
             Kind(0.8, 60 * MINUTE, 4, big_memory), Kind(3, 115 * MINUTE, 10, gpu, "gpu")]
    return Case(
        [MEMORY, "DefMemPerCPU=2000", *GPUS, ENFORCE, MULTIFACTOR, "PriorityWeightAge=2000",
         "PriorityWeightQOS=2000", "PriorityWeightPartition=1000", "PriorityMaxAge=1-00:00:00",
         nodes("n[01-14]", 16, 64000, "Weight=1"), nodes("m[01-02]", 16, 256000, "Weight=10"),
         nodes("g[01-04]", 16, 128000, "Weight=20 Gres=gpu:4"),
         partition("batch", "n[01-14],m[01-02]", "Default=YES PriorityJobFactor=1"),
         partition("bigmem", "m[01-02]", "PriorityJobFactor=2"), partition("gpu", "g[01-04]", "PriorityJobFactor=1")],
        workload(3, 1000, 0.88, 12, kinds),
        ["modify qos normal set MaxTRESPerUser=cpu=128 MaxJobsPerUser=12",
         "add qos high Priority=100 GrpTRES=cpu=48", "add qos gpu", "modify qos gpu set MaxTRESPerUser=gres/gpu=8",
         *account("lab", 1, ",".join(f"u{n:02}" for n in range(1, 13)), "QOS=normal,high,gpu")])


def medium_cancelled(*settings: str) -> Case:
    """Some users lose patience. What they cancel adds to the offered load, but never runs."""
    rng, jobs = random.Random(5), workload(4, 250, 1.7, 8, cpu_kinds(12, 16))
    return Case([*settings, *cluster(12, 16, 64000)], jobs, actions=sorted(
        (one.submit + rng.randint(5 * MINUTE, 90 * MINUTE), CANCEL.format(n))
        for n, one in enumerate(jobs, 1) if rng.random() < 0.62))


def long_cases() -> dict[str, Case]:
    priority = [MULTIFACTOR, "PriorityWeightAge=2000", "PriorityWeightFairshare=10000", "PriorityWeightJobSize=1000",
                "PriorityMaxAge=2-00:00:00", "PriorityDecayHalfLife=1-00:00:00", ENFORCE]
    accounts = (account("physics", 50, "u01,u02,u03,u04") + account("biology", 30, "u05,u06,u07")
                + account("chemistry", 15, "u08,u09,u10") + account("maths", 5, "u11,u12"))
    jobs = workload(2, 1000, 0.92, 12, cpu_kinds(16, 16))
    return {
        "long-fifo": Case(cluster(16, 16, 64000), workload(1, 1000, 0.9, 12, cpu_kinds(16, 16))),
        "long-fairshare": Case(priority + cluster(16, 16, 64000), jobs, accounts),
        "long-fairshare-bigger": Case(priority + cluster(20, 16, 64000), jobs, accounts),
        "long-gpu-limits": long_gpu_limits(),
        "medium-cancelled": medium_cancelled(MULTIFACTOR, "PriorityWeightJobSize=10000"),
        "medium-cancelled-fifo": medium_cancelled(),
    }


if __name__ == "__main__":
    target = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent / "cases"
    for case_name, made in (small_cases() | priority_cases() | scheduler_cases() | long_cases()).items():
        write(target / case_name, made)
