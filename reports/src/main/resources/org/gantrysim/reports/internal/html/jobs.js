// The jobs of a run, platform by platform: their times, their colours and their tooltips.

/** A job holds the ranges of processors from rangeAt[job] up to rangeAt[job + 1]. */
function unpackJobs({ jobs: packed, tick }) {
  const column = (name, unit) => unpack(packed[name], packed.count, unit);
  const rangeAt = new Int32Array(packed.count + 1);
  column('ranges').forEach((ranges, job) => { rangeAt[job + 1] = rangeAt[job] + ranges; });
  return {
    count: packed.count,
    users: packed.users,
    id: packed.ids.length > 0 ? packed.ids : column('id'),
    user: column('user'),
    partitions: packed.partitions,
    ...(packed.gpus === undefined ? {} : { memory: column('memory'), gpus: column('gpus'), partition: column('partition') }),
    backfilled: column('backfilled'),
    release: column('release', tick),
    start: column('start', tick),
    length: column('length', tick),
    rangeAt,
    first: unpack(packed.first, packed.rectangles),
    size: unpack(packed.size, packed.rectangles),
  };
}

function widthOf(jobs, job) {
  let width = 0;
  for (let range = jobs.rangeAt[job]; range < jobs.rangeAt[job + 1]; range++) width += jobs.size[range];
  return width;
}

/** Each platform with its first processor, the `jobs` that hold any of it, and how many processors they `used`. */
function lanesOf(platforms, jobs) {
  let next = 0;
  const lanes = platforms.map((platform, index) => {
    next += platform.processors;
    const cpus = platform.processors / (platform.nodes ?? 1);
    return { ...platform, index, cpus, offset: next - platform.processors, jobs: [], used: 0 };
  });
  const offsets = lanes.map(({ offset }) => offset);
  for (let job = 0; job < jobs.count; job++) {
    for (let range = jobs.rangeAt[job]; range < jobs.rangeAt[job + 1]; range++) {
      const end = jobs.first[range] + jobs.size[range];
      for (let at = firstAbove(offsets, jobs.first[range]) - 1; offsets[at] < end; at++) {
        const lane = lanes[at];
        if (lane.jobs[lane.jobs.length - 1] !== job) lane.jobs.push(job);
        lane.used = Math.max(lane.used, Math.min(end - lane.offset, lane.processors));
      }
    }
  }
  return lanes;
}

// A colouring has the `names` and `colours` of its classes, and a function `classOf` a job.

function byWait(jobs, waits) {
  const ends = waits.ends.slice(0, waits.counts.length - 1).slice(-MOST_SHADES).map((end) => end / MICROSECONDS);
  return {
    names: ['No wait', ...ends.map((_, index) => timeClass(ends, index))],
    colours: [OTHER, ...ends.map((_, index) => shade(ends.length > 1 ? index / (ends.length - 1) : 0.5))],
    classOf: (job) => {
      const wait = jobs.start[job] - jobs.release[job];
      return wait === 0 ? 0 : Math.min(1 + firstAbove(ends, wait - 0.5 / MICROSECONDS), ends.length);
    },
  };
}

/** The users with the most processor time have a colour each. */
function byUser(jobs) {
  const areas = jobs.users.map(() => 0);
  jobs.user.forEach((user, job) => {
    if (user >= 0) areas[user] += jobs.length[job] * widthOf(jobs, job);
  });
  const top = [...areas.keys()].sort((a, b) => areas[b] - areas[a]).slice(0, KINDS.length);
  const classes = jobs.users.map(() => top.length);
  top.forEach((user, rank) => { classes[user] = rank; });
  const rest = jobs.users.length - top.length;
  const others = [rest > 0 && counted(rest, 'other user'), jobs.user.includes(-1) && 'No user'].filter(Boolean);
  return {
    names: [...top.map((user) => `User ${jobs.users[user]}`), ...(others.length > 0 ? [others.join(', ')] : [])],
    colours: [...KINDS.slice(0, top.length), OTHER],
    classOf: (job) => (jobs.user[job] < 0 ? top.length : classes[jobs.user[job]]),
  };
}

function byBackfilling(jobs) {
  return {
    names: ['Started in its turn', 'Backfilled'],
    colours: [BLUE, ORANGE],
    classOf: (job) => jobs.backfilled[job],
  };
}

/** These colours only tell neighbours apart, so they have no names. */
function byJob() {
  const colours = KINDS.slice(0, -1);
  return { names: [], colours, classOf: (job) => job % colours.length };
}

/** Waits come first, unless they tell nothing: if there are none, or all jobs are released together. */
function colouringChoice(jobs, waits) {
  const [wait, job] = [byWait(jobs, waits), byJob()];
  const telling = waits.counts.length > 1 && jobs.release.some((release) => release > 0);
  return choice('Colour by', [
    ['wait', wait],
    ...(jobs.users.length > 0 ? [['user', byUser(jobs)]] : []),
    ['backfilling', byBackfilling(jobs)],
    ['job', job],
  ], telling ? wait : job);
}

function processorsOf(jobs, job, most = 6) {
  const [begin, end] = [jobs.rangeAt[job], jobs.rangeAt[job + 1]];
  const named = Math.min(end - begin, most);
  const ranges = Array.from({ length: named }, (_, index) => {
    const [first, size] = [jobs.first[begin + index], jobs.size[begin + index]];
    return size === 1 ? first : `${first}-${first + size - 1}`;
  });
  return ranges.join(' ') + (begin + named < end ? ` and ${counted(end - begin - named, 'more range')}` : '');
}

/** A file travels without the caption, so its name says if the page lacks some jobs. */
function jobsSheet(run, jobs, lanes) {
  const platforms = new Array(jobs.count);
  lanes.forEach(({ name, jobs: held }) => held.forEach((job) => { platforms[job] = platforms[job] ? `${platforms[job]} ${name}` : name; }));
  return {
    suffix: run.jobs.omission ? '-largest-jobs' : '',
    rows: [...jobs.start.keys()],
    columns: [
      ['job', (job) => jobs.id[job]],
      ['user', (job) => jobs.users[jobs.user[job]]],
      ['release (s)', (job) => wholeMicroseconds(jobs.release[job])],
      ['start (s)', (job) => wholeMicroseconds(jobs.start[job])],
      ['wait (s)', (job) => wholeMicroseconds(jobs.start[job] - jobs.release[job])],
      ['run time (s)', (job) => wholeMicroseconds(jobs.length[job])],
      ['width (processors)', (job) => widthOf(jobs, job)],
      ['backfilled', (job) => jobs.backfilled[job]],
      ['platform', (job) => platforms[job]],
      ['processor numbers', (job) => processorsOf(jobs, job, Infinity)],
      ...(jobs.gpus ? [
        ['memory (MiB)', (job) => jobs.memory[job]],
        ['GPUs', (job) => jobs.gpus[job]],
        ['partition', (job) => jobs.partitions[jobs.partition[job]]],
      ] : []),
    ],
  };
}

function jobTip(clock, jobs, job, lane, lanes, more) {
  return tip(`Job ${jobs.id[job]}`, [
    ...(jobs.user[job] < 0 ? [] : [['User', jobs.users[jobs.user[job]]]]),
    ['Width', counted(widthOf(jobs, job), 'processor')],
    ...(jobs.memory?.[job] > 0 ? [['Memory', mebibytes(jobs.memory[job])]] : []),
    ...(jobs.gpus?.[job] > 0 ? [['GPUs', count(jobs.gpus[job])]] : []),
    ...(jobs.partition?.[job] >= 0 ? [['Partition', jobs.partitions[jobs.partition[job]]]] : []),
    ['On', lane.nodes ? nodesOf(jobs, job, lanes) : `${lane.name}: ${processorsOf(jobs, job)}`],
    ['Released', clock.show(jobs.release[job])],
    ['Started', clock.show(jobs.start[job])],
    ['Waited', duration(jobs.start[job] - jobs.release[job])],
    ['Ran', duration(jobs.length[job])],
    ['Backfilled', jobs.backfilled[job] ? 'yes' : 'no'],
    ...more,
  ]);
}
