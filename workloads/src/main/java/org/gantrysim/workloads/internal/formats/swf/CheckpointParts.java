package org.gantrysim.workloads.internal.formats.swf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Change;
import org.gantrysim.engine.internal.Reason;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.cleaning.JobRecord;

/**
 * Makes a checkpointed job of an SWF log count once. Where the job has a summary line its parts are
 * set aside; where it has none they are joined, at the first part's release and width.
 */
final class CheckpointParts {
  private static final int LARGEST_TRACKED_ID = 1 << 27;

  private final Intake intake;
  private final BitSet summarized = new BitSet();
  private final Map<String, Parts> byId = new LinkedHashMap<>();
  private boolean summariesExpected;

  private record Parts(JobRecord joined, List<Long> lines) {}

  CheckpointParts(Intake intake) {
    this.intake = intake;
  }

  /** Takes the header's word on whether every checkpointed job has a summary line. */
  void expectSummaries(boolean expected) {
    summariesExpected = expected;
  }

  void noteWhole(JobRecord record) {
    if (isTracked(record)) {
      summarized.set((int) record.idNumber);
    }
  }

  private static boolean isTracked(JobRecord record) {
    return record.idNumber >= 0 && record.idNumber < LARGEST_TRACKED_ID;
  }

  private boolean hasSummary(JobRecord record) {
    return summariesExpected || (isTracked(record) && summarized.get((int) record.idNumber));
  }

  void addPart(JobRecord part) {
    if (hasSummary(part)) {
      intake.setAside(Reason.CHECKPOINT_PART, part.line);
      return;
    }
    String id = part.id != null ? part.id : Long.toString(part.idNumber);
    Parts parts = byId.computeIfAbsent(id, unused -> new Parts(part.copy(), new ArrayList<>()));
    if (!parts.lines.isEmpty()) {
      long sum = Math.max(parts.joined.runtime, 0) + Math.max(part.runtime, 0);
      parts.joined.runtime = Math.min(sum, Time.MAX + 1);
      parts.joined.changes |= Change.PARTS_JOINED.bit();
    }
    parts.lines.add(part.line);
  }

  /** Hands over the jobs for which no summary came. */
  void finish() {
    for (Parts parts : byId.values()) {
      boolean joined = !hasSummary(parts.joined);
      if (joined) {
        intake.add(parts.joined);
      }
      for (long line : parts.lines.subList(joined ? 1 : 0, parts.lines.size())) {
        intake.setAside(Reason.CHECKPOINT_PART, line);
      }
    }
  }
}
