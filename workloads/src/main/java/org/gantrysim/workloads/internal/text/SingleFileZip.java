package org.gantrysim.workloads.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The one file in a zip archive, read as a stream so that it may come from a pipe. */
final class SingleFileZip extends BlockStream {
  private static final int MOST_CLUTTER_ENTRIES = 100;
  private static final int MOST_CLUTTER_BYTES = 1 << 20;

  private final ZipInputStream zip;
  private final EndWatch tail;
  private boolean ended;

  private SingleFileZip(ZipInputStream zip, EndWatch tail) {
    super(zip);
    this.zip = zip;
    this.tail = tail;
  }

  static InputStream open(InputStream in) throws IOException {
    EndWatch tail = new EndWatch(in);
    SingleFileZip archive = new SingleFileZip(new ZipInputStream(tail, ISO_8859_1), tail);
    if (archive.nextFile() == null) {
      tail.requireEndRecord();
      throw new Refusal("the zip archive holds no file");
    }
    return archive;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = ended ? -1 : zip.read(target, offset, length);
    if (count < 0 && !ended) {
      if (nextFile() != null) {
        throw severalFiles();
      }
      tail.requireEndRecord();
      ended = true;
    }
    return count;
  }

  /** Passes over folders and the notes that macOS adds. */
  private @Nullable ZipEntry nextFile() throws IOException {
    for (int skipped = 0; skipped < MOST_CLUTTER_ENTRIES; skipped++) {
      ZipEntry entry = zip.getNextEntry();
      if (entry == null) {
        return null;
      }
      String name = entry.getName();
      if (name.matches("\\[Content_Types].xml|mimetype|(xl|_rels|docProps)/.*")) {
        throw Compression.workbook();
      }
      boolean clutter =
          entry.isDirectory() || name.startsWith("__MACOSX/") || name.endsWith(".DS_Store");
      if (!clutter) {
        return entry;
      }
      if (zip.skip(MOST_CLUTTER_BYTES) == MOST_CLUTTER_BYTES) {
        break;
      }
    }
    throw severalFiles();
  }

  private static Refusal severalFiles() {
    return new Refusal("the zip archive holds several files; extract the trace first");
  }

  /**
   * Watches for the record that ends a zip archive. Without it the archive is cut off, and may have
   * held more files; the JDK's stream reader does not look.
   */
  private static final class EndWatch extends BlockStream {
    private static final int END_SIGNATURE = 0x504B0506;
    private static final int END_LENGTH = 18;
    private static final int LONGEST_COMMENT = 0xFFFF;

    private int window;
    private long sinceSignature = Long.MIN_VALUE;

    EndWatch(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      for (int i = offset; i < offset + count; i++) {
        window = (window << 8) | (target[i] & 0xFF);
        sinceSignature = window == END_SIGNATURE ? 0 : sinceSignature + 1;
      }
      return count;
    }

    void requireEndRecord() throws IOException {
      transferTo(OutputStream.nullOutputStream());
      if (sinceSignature < END_LENGTH || sinceSignature > END_LENGTH + LONGEST_COMMENT) {
        throw new EOFException();
      }
    }
  }
}
