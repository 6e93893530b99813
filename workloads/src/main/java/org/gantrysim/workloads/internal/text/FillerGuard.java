package org.gantrysim.workloads.internal.text;

import java.io.IOException;
import java.io.InputStream;

/**
 * A stream for a parser that skips filler out of sight, and would do so for ever. It stops unless
 * its reader reports progress now and then.
 */
public final class FillerGuard extends BlockStream {
  private final String filler;
  private long sinceProgress;

  /** A guard whose refusal calls the bytes {@code filler}. */
  public FillerGuard(InputStream in, String filler) {
    super(in);
    this.filler = filler;
  }

  /** Notes that the bytes so far have led to something. */
  public void progress() {
    sinceProgress = 0;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = in.read(target, offset, length);
    sinceProgress += Math.max(count, 0);
    if (sinceProgress > Limits.FILLER) {
      throw refusal(filler);
    }
    return count;
  }

  static Refusal refusal(String filler) {
    return new Refusal(
        filler
            + " goes on for more than the limit of "
            + (Limits.FILLER >> 20)
            + " MiB; check that this is a trace, and remove the filler");
  }
}
