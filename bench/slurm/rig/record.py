#!/usr/bin/env python3
"""Runs a case on a real Slurm, under a virtual clock, and writes down what Slurm did. See README.md."""

import argparse
import ctypes
import gzip
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path

ORIGIN = 1740960000  # Second 0 of every case: Monday 2025-03-03, 00:00 UTC.
LEAD = 120  # The controller starts this many seconds before second 0.
RUN = Path("/run/rig")  # On a private tmpfs.
USERS = {f"u{n:02}": 5000 + n for n in range(1, 100)}
FIELDS = ("JobID,JobIDRaw,JobName,User,Account,Partition,QOS,Reservation,Submit,Eligible,Start,End,Elapsed,"
          "Timelimit,State,NNodes,NCPUS,ReqTRES,AllocTRES,Constraints,NodeList,Priority,Flags")
ENV = {"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "TZ": "UTC", "SLURM_CONF": f"{RUN}/slurm.conf"}

PLUMBING = f"""
SlurmctldHost=rig(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={RUN}/munge.sock
AccountingStorageHost=127.0.0.1
AccountingStoragePass={RUN}/munge.sock
StateSaveLocation={RUN}/state
SlurmdSpoolDir={RUN}/spool/%n
SlurmctldPidFile={RUN}/slurmctld.pid
SlurmdPidFile={RUN}/spool/%n.pid
SlurmctldLogFile={RUN}/log/slurmctld.log
SlurmdLogFile={RUN}/log/%n.log
SlurmdParameters=config_overrides
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
MessageTimeout=60
TCPTimeout=30
"""
SLURMDBD = f"""
DbdHost=rig
DbdAddr=127.0.0.1
CommunicationParameters=NoInAddrAny
SlurmUser=root
AuthInfo=socket={RUN}/munge.sock
PidFile={RUN}/slurmdbd.pid
LogFile={RUN}/log/slurmdbd.log
StorageType=accounting_storage/mysql
StorageHost=localhost
StorageUser=root
"""


@dataclass(frozen=True)
class Job:
    submit: int
    name: str
    user: str
    runs: list[int]  # One run time, or one for each task of an array.
    options: str


def lines(path: Path) -> list[str]:
    text = path.read_text() if path.exists() else ""
    return [line for line in text.splitlines() if line.strip() and not line.startswith("#")]


def read_jobs(case: Path) -> list[Job]:
    rows = (line.split(None, 4) for line in lines(case / "input/jobs.txt"))
    return [Job(int(at), name, user, [int(r) for r in runs.split(",")], options)
            for at, name, user, runs, options in rows]


def expand(hosts: str) -> list[str]:
    """Turns n[01-02],g1 into n01, n02, g1."""
    names = []
    for prefix, ranges in re.findall(r"([^,\[]+)(?:\[(.*?)\])?", hosts):
        for first, last in re.findall(r"(\d+)(?:-(\d+))?", ranges):
            names += [f"{prefix}{n:0{len(first)}}" for n in range(int(first), int(last or first) + 1)]
        names += [] if ranges else [prefix]
    return names


def read_nodes(case: Path) -> dict[str, dict[str, str]]:
    rows = (dict(word.split("=", 1) for word in line.split())
            for line in lines(case / "slurm.conf") if line.startswith("NodeName="))
    return {name: row | {"NodeName": name} for row in rows for name in expand(row["NodeName"])}


def gpus(node: dict[str, str]) -> int:
    return int(node.get("Gres", "0").split(":")[-1])


def stamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, timezone.utc).strftime("%Y-%m-%dT%H:%M:%S")


def unstamp(text: str) -> int:
    return int(datetime.fromisoformat(text + "+00:00").timestamp())


def plain(command: str) -> None:
    done = subprocess.run(shlex.split(command), env=ENV, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command}: {done.stderr}")


class Site:
    """The daemons of one cluster, and their clock."""

    def __init__(self, real_time: bool) -> None:
        self.origin = int(time.time()) + LEAD + 60 if real_time else ORIGIN
        self.now = -LEAD - 60.0
        self.env = dict(ENV)
        self.clock: ctypes.CDLL | None = None
        if not real_time:
            source = shlex.quote(str(Path(__file__).with_name("clock.c")))
            plain(f"gcc -O2 -shared -fPIC -o {RUN}/clock.so {source}")
            (RUN / "clock").touch()
            (RUN / "clock").chmod(0o666)
            self.clock = ctypes.CDLL(f"{RUN}/clock.so")
            self.clock.rig_create(bytes(RUN / "clock"), self.micros())
            self.env |= {"LD_PRELOAD": f"{RUN}/clock.so", "RIG_CLOCK": f"{RUN}/clock"}

    def micros(self) -> ctypes.c_int64:
        return ctypes.c_int64(round((self.origin + self.now) * 1e6))

    def advance(self, until: float) -> None:
        self.now = max(self.now, until)
        if self.clock:
            self.clock.rig_advance(self.micros())
        else:
            time.sleep(max(0.0, self.origin + self.now - time.time()))

    def daemon(self, command: str, env: dict[str, str] | None = None) -> None:
        with open(RUN / "log/daemons.log", "a") as log:
            subprocess.Popen(command.split(), env=env or self.env, stdout=log, stderr=log)

    def run(self, command: str, user: str = "root") -> str:
        """Runs a Slurm client. In the command, {600} stands for the date and time of second 600."""
        command = re.sub(r"\{(\d+)\}", lambda m: stamp(self.origin + int(m[1])), command)
        uid, limit = USERS.get(user, 0), self.now + 600
        with open(RUN / "answer", "w+") as answer:
            client = subprocess.Popen(shlex.split(command), env=self.env, cwd=RUN, user=uid, group=uid,
                                      stdin=subprocess.DEVNULL, stdout=answer, stderr=answer)
            self.advance(self.now)
            while client.poll() is None and self.now < limit:
                self.advance(self.now + 0.01)
            answer.seek(0)
            if client.returncode != 0:
                sys.exit(f"{command}: {answer.read()}")
            return answer.read()

    def start(self, case: Path, shift: int) -> None:
        plain(f"mungekey -c -k {RUN}/munge.key")
        plain(f"munged -S {RUN}/munge.sock --key-file={RUN}/munge.key --pid-file={RUN}/munged.pid "
              f"--log-file={RUN}/log/munged.log --seed-file={RUN}/munge.seed")
        options = f"--no-defaults --datadir={RUN}/db --innodb-use-native-aio=0 --innodb-log-file-size=16M"
        plain(f"mariadb-install-db {options} --skip-test-db")
        self.daemon(f"mariadbd {options} --user=root --skip-networking --skip-grant-tables", ENV)
        for _ in range(600):
            if not Path("/run/mysqld/mysqld.sock").exists():
                time.sleep(0.1)
        self.daemon("slurmdbd -D")
        self.advance(-LEAD - 30)
        cluster = next(line for line in lines(case / "slurm.conf") if line.startswith("ClusterName="))
        accounts = [f"add cluster {cluster.split('=')[1]}", *lines(case / "input/accounts.txt")]
        gpu_limits = [line for line in accounts if "gres/" in line]  # The database learns of GPUs from slurmctld.
        for line in accounts:
            if line not in gpu_limits:
                self.run(f"sacctmgr -i {line}")
        self.advance(shift - LEAD + 0.25)  # Timers tick off the whole second, and so never tie with the script.
        self.daemon("slurmctld -D -c")
        self.advance(self.now + 1)
        for node in read_nodes(case):
            self.daemon(f"slurmd -D -N {node}")
        self.advance(-30)
        for line in gpu_limits:
            self.run(f"sacctmgr -i {line}")
        self.advance(-1)
        if set(self.run("sinfo -h -o %T").split()) != {"idle"}:
            sys.exit("the nodes did not come up")

    def submit(self, job: Job) -> None:
        script = f"set -- {' '.join(map(str, job.runs))}; shift ${{SLURM_ARRAY_TASK_ID:-0}}; exec sleep $1"
        self.run(f"sbatch -J {job.name} -o /dev/null {job.options} --wrap '{script}'", job.user)


def prepare(case: Path) -> None:
    """Fills the private namespaces with a host name, users, devices and configuration."""
    for command in ("mount -t tmpfs -o mode=755 rig /run", "hostname rig", "ip link set lo up",
                    "ip address add 127.0.0.2/8 dev lo"):  # With 127.0.0.1 alone, no name resolves.
        plain(command)
    for folder in (RUN / "state", RUN / "spool", RUN / "log", Path("/run/mysqld")):
        folder.mkdir(parents=True)
    nodes = read_nodes(case)
    site = [line for line in lines(case / "slurm.conf") if not line.startswith("NodeName=")]
    site += [" ".join(f"{key}={value}" for key, value in node.items())
             + f" NodeHostname=rig NodeAddr=127.0.0.1 Port={7000 + n}" for n, node in enumerate(nodes.values())]
    files = {
        "hosts": "127.0.0.1 localhost rig\n",
        "passwd": "".join(f"{u}:x:{n}:{n}::/:/bin/sh\n" for u, n in ({"root": 0} | USERS).items()),
        "group": "".join(f"{u}:x:{n}:\n" for u, n in ({"root": 0} | USERS).items()),
        "slurm.conf": PLUMBING + "\n".join(site) + "\n",
        "slurmdbd.conf": SLURMDBD,
        "cgroup.conf": "CgroupPlugin=cgroup/v1\n",  # Unlike v2, it touches nothing until it is used.
        "gres.conf": "".join(f"NodeName={name} Name=gpu File={RUN}/gpu[0-{gpus(node) - 1}]\n"
                             for name, node in nodes.items() if gpus(node)),
    }
    for name, text in files.items():
        (RUN / name).write_text(text)
    for n in range(max(map(gpus, nodes.values()))):
        (RUN / f"gpu{n}").symlink_to("/dev/null")
    (RUN / "slurmdbd.conf").chmod(0o600)
    for name in ("hosts", "passwd", "group"):
        plain(f"mount --bind {RUN}/{name} /etc/{name}")


def play(site: Site, case: Path) -> dict[str, str]:
    """Plays the script until the queue is empty. Returns the reports, by file name."""
    actions = [line.split(None, 1) for line in lines(case / "input/actions.txt")]
    steps: list[tuple[int, Job | str]] = [(int(at), command) for at, command in actions]
    steps += [(job.submit, job) for job in read_jobs(case)]
    for at, step in sorted(steps, key=lambda pair: pair[0]):
        site.advance(at + 0.5)
        site.submit(step) if isinstance(step, Job) else site.run(step)
    limit = site.now + 30 * 86400
    while queue := site.run("squeue -h"):
        if site.now > limit:
            sys.exit(f"these jobs never ended:\n{queue}")
        site.advance(site.now + (1800 if site.clock else 10))
    site.advance(site.now + 30)
    first, last = stamp(site.origin), stamp(site.origin + site.now)
    reports = {"sacct.txt": f"sacct -a -X -D -P -S {first} -E {last} -o {FIELDS}"}
    accounts, commands = lines(case / "input/accounts.txt"), " ".join(command for _, command in actions).lower()
    if accounts:
        reports["assoc.txt"] = "sacctmgr -P show assoc tree"
    if any("qos" in line.lower() for line in accounts):
        reports["qos.txt"] = "sacctmgr -P show qos"
    if "nodename=" in commands:
        reports["events.txt"] = f"sacctmgr -P show event Start={first} End={last}"
    if "reservation" in commands:
        reports["reservations.txt"] = (f"sacctmgr -P show reservation Start={first} End={last} "
                                       "format=Name,TRES,Start,End,NodeNames")
    return {name: site.run(command) for name, command in reports.items()}


def read_sacct(text: str) -> list[dict[str, str]]:
    """sacct does not escape the | of a constraint such as a|b, so the last three fields count from the end."""
    header, *rows = (line.split("|") for line in text.splitlines())
    at = header.index("Constraints")
    return [dict(zip(header, [*row[:at], "|".join(row[at:-3]), *row[-3:]])) for row in rows]


def faults(case: Path, sacct: str, origin: int) -> list[str]:
    """Looks for lost jobs, wrong times and over-committed nodes."""
    jobs, nodes = {job.name: job for job in read_jobs(case)}, read_nodes(case)
    cancelled = re.findall(r"scancel .*--name=(\S+)", "\n".join(lines(case / "input/actions.txt")))
    found: list[str] = []
    ended: Counter[str] = Counter()
    changes: list[tuple[int, int, str, str, float]] = []
    for row in read_sacct(sacct):
        job, state = jobs[row["JobName"]], row["State"]
        if job.name in cancelled and state.startswith("CANCELLED") and not row["AllocTRES"]:
            ended[job.name] += 1
            continue
        if not row["Start"][0].isdigit() or not row["End"][0].isdigit():
            found.append(f"job {row['JobID']} did not run: {state}")
            continue
        start, end = unstamp(row["Start"]), unstamp(row["End"])
        run = job.runs[int(row["JobID"].partition("_")[2] or 0)]
        ended[job.name] += state in ("COMPLETED", "TIMEOUT")
        if end - start > run + 2 or (state == "COMPLETED" and end - start < run):
            found.append(f"job {row['JobID']} ran {end - start} s, not {run} s")
        if unstamp(row["Submit"]) != origin + job.submit and not any(c[3] == row["JobID"] for c in changes):
            found.append(f"job {row['JobID']} was submitted at the wrong time")
        hosts, held = expand(row["NodeList"]), dict(pair.split("=") for pair in row["AllocTRES"].split(","))
        for host in hosts:
            for kind in ("cpu", "mem", "gres/gpu"):
                amount = held.get(kind, "0")
                share = float(amount.rstrip("MGT")) * 1024 ** max(0, "MGT".find(amount[-1])) / len(hosts)
                changes += [(start, 1, f"{host} {kind}", row["JobID"], share), (end, -1, f"{host} {kind}", "", share)]
    found += [f"job {name} is lost" for name, job in jobs.items() if ended[name] != len(job.runs)]
    free = {f"{name} {kind}": float(amount) for name, node in nodes.items() for kind, amount in
            (("cpu", node["CPUs"]), ("mem", node.get("RealMemory", 1)), ("gres/gpu", gpus(node)))}
    for at, sign, resource, job_id, share in sorted(changes):
        free[resource] -= sign * share
        if sign > 0 and free[resource] < -0.01:
            found.append(f"job {job_id} over-commits {resource} at {stamp(at)}")
    return found


def store(path: Path, text: str) -> str:
    """Writes a report, packed if it is long, in place of either form. Returns the file's name."""
    packed = path.with_name(path.name + ".gz")
    kept, stale = (packed, path) if len(text) > 32_000 else (path, packed)
    kept.write_bytes(gzip.compress(text.encode(), mtime=0) if kept == packed else text.encode())
    stale.unlink(missing_ok=True)
    return kept.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path)
    parser.add_argument("--shift", type=int, default=0, choices=range(60), metavar="SECONDS",
                        help="start the controller this much later, and write only sacct-again.txt")
    parser.add_argument("--out", type=Path, help="where the reports go (default: the case's folder)")
    parser.add_argument("--logs", type=Path, help="keep the daemons' logs in this folder")
    parser.add_argument("--real-time", action="store_true", help="run without the virtual clock")
    parser.add_argument("--inside", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if not args.inside:
        # The shell is process 1. It reaps orphans, and when it ends the kernel ends every daemon.
        os.execvp("unshare", ["unshare", "--net", "--uts", "--ipc", "--pid", "--mount-proc", "--kill-child",
                              "sh", "-c", '"$@"; exit', "sh", sys.executable, *sys.argv, "--inside"])
    if os.getppid() != 1 or os.getpid() != 2:
        sys.exit("--inside is only for the rig's own use")
    os.umask(0o022)
    prepare(args.case)
    try:
        site = Site(args.real_time)
        site.start(args.case, args.shift)
        reports = play(site, args.case)
    finally:
        if args.logs:
            shutil.copytree(RUN / "log", args.logs, dirs_exist_ok=True)
    found = faults(args.case, reports["sacct.txt"], site.origin)
    if found:
        reports = {"sacct-rejected.txt": reports["sacct.txt"]}
    elif args.shift:
        reports = {"sacct-again.txt": reports["sacct.txt"]}
    out = args.out or args.case
    out.mkdir(parents=True, exist_ok=True)
    written = [store(out / name, text) for name, text in reports.items()]
    print(*found, f"{out}: wrote {', '.join(written)}", sep="\n")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
