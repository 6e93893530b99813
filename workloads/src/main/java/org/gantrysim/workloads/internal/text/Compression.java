package org.gantrysim.workloads.internal.text;

import static org.gantrysim.workloads.internal.text.Text.startsWith;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The archive formats, known by their first bytes. */
enum Compression {
  GZIP,
  BZIP2,
  XZ,
  ZIP;

  /** Enough bytes to tell every format, tar included. */
  static final int SIGNATURE = 263;

  /** The packing of a stream that starts so, or null for none. Refuses those it cannot open. */
  static @Nullable Compression of(byte[] head) throws Refusal {
    if (startsWith(head, 0x1F, 0x8B)) {
      return GZIP;
    } else if (startsWith(head, 'B', 'Z', 'h')) {
      return BZIP2;
    } else if (startsWith(head, 0xFD, '7', 'z', 'X', 'Z')) {
      return XZ;
    } else if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 'P', 'K', 5, 6)) {
      return ZIP;
    } else if (startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)) {
      throw new Refusal(
          "Zstandard is not supported; unpack it first, as in: zstdcat FILE | gantry run -");
    } else if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw workbook();
    } else if (startsWith(head, '7', 'z', 0xBC, 0xAF) || isTar(head)) {
      throw new Refusal("tar and 7z archives are not supported; extract the trace first");
    }
    return null;
  }

  static Refusal workbook() {
    return new Refusal("this is a spreadsheet workbook; save the sheet of jobs as CSV");
  }

  private static boolean isTar(byte[] head) {
    return head.length == SIGNATURE
        && head[256] == 0
        && startsWith(Arrays.copyOfRange(head, 257, SIGNATURE), 'u', 's', 't', 'a', 'r');
  }
}
