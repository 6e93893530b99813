package org.gantrysim.workloads.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.gantrysim.workloads.internal.text.Source;
import org.gantrysim.workloads.internal.text.Text;

/** Reads a small file that may be packed in any of the ways that a trace may. */
public final class PackedText {
  private PackedText() {}

  /** A guess at the file's code page is told to {@code warnings}. */
  public static String read(Path file, Consumer<String> warnings) {
    String name = file.toString();
    return InputFiles.read(
        file, in -> Text.read(Source.of(in, name, null).bytes(), name, warnings));
  }
}
