package org.gantrysim.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.gantrysim.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FillerTest {
  private static final String PROFILES =
      "\"profiles\": {\"p\": {\"type\": \"delay\", \"delay\": 1}}";

  /** Repeats a filler, and fails the test if the reader takes 64 MiB of it. */
  private static InputStream endless(byte[] start, byte[] filler) {
    return new SequenceInputStream(
        new ByteArrayInputStream(start),
        new InputStream() {
          private int count;

          @Override
          public int read() {
            if (count == 64 << 20) {
              throw new AssertionError("the reader goes on");
            }
            return filler[count++ % filler.length] & 0xFF;
          }
        });
  }

  private static void assertRefused(byte[] start, byte[] filler) {
    assertThatThrownBy(() -> Trace.read(endless(start, filler), "t", TraceOptions.DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 32 MiB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"jobs\": [|' '",
        "{\"jobs\": []}|'\n'",
        "{\"jobs\": [|/* remark */",
        "{\"remarks\": [|[],",
        "{\"remark\": \"|x"
      })
  void refusesJsonThatNeverGetsToAJob(String start, String filler) {
    assertRefused(start.getBytes(UTF_8), filler.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "release,runtime,width\n0,1,1\n"})
  void refusesLongBlankLinesWithoutEnd(String start) {
    assertRefused(start.getBytes(UTF_8), (" ".repeat(50_000) + "\n").getBytes(UTF_8));
  }

  @Test
  void refusesAnArchiveThatIsPaddedWithoutEnd() throws IOException {
    assertRefused(Archives.XZ.pack("release,runtime,width\n".getBytes(UTF_8)), new byte[1]);
  }

  @Test
  void readsJsonWithMoreFillerThanThatBetweenManyJobs() {
    String job = "{\"subtime\": 0, \"res\": 1, \"profile\": \"p\"}," + " ".repeat(1 << 20);
    assertThat(ids(read("{\"jobs\": [" + job.repeat(34) + "], " + PROFILES + "}"))).hasSize(34);
  }
}
