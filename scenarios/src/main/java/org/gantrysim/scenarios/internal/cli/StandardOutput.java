package org.gantrysim.scenarios.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a result that was lost, as on a full disk, from one whose reader had seen enough. */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private @Nullable IOException failure;

  /** Writes to a stream that needs no flushing, until that first fails. */
  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Why a part of the result was lost. A closed pipe, as after {@code | head}, is no loss. */
  Optional<String> loss() {
    if (failure == null) {
      return Optional.empty();
    }
    String reason = String.valueOf(failure.getMessage());
    // Windows has several messages for it, which all name the pipe.
    boolean closedPipe = reason.contains("pipe") || Objects.equals(reason, wordsForAClosedPipe());
    return closedPipe ? Optional.empty() : Optional.of(reason);
  }

  /** Java gives no error number, only a message in the user's language, so this provokes one. */
  private static @Nullable String wordsForAClosedPipe() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return null;
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
