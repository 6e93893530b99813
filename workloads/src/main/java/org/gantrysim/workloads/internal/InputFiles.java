package org.gantrysim.workloads.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.gantrysim.workloads.internal.text.Source;
import org.gantrysim.workloads.internal.text.Text;

/** Reads other files than traces with the same care, and the same words for what goes wrong. */
public final class InputFiles {
  /** Makes something of the bytes of a file. */
  public interface Parser<T> {
    T parse(InputStream in) throws IOException;
  }

  private InputFiles() {}

  public static <T> T read(Path file, Parser<T> parser) {
    try (InputStream in = Source.openFile(file)) {
      return parser.parse(in);
    } catch (IOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Reads a small file, such as a study. A guess at its code page is told to {@code warnings}. */
  public static String text(Path file, Consumer<String> warnings) {
    return read(file, in -> Text.read(in, file.toString(), warnings));
  }

  /** The same for a file that may be packed in any of the ways that a trace may. */
  public static String unpackedText(Path file, Consumer<String> warnings) {
    String name = file.toString();
    return read(file, in -> Text.read(Source.of(in, name, null).bytes(), name, warnings));
  }
}
