package org.gantrysim.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.InputException;

/** Writes files so that each appears whole or not at all, and never in place of an input. */
public final class OutputFiles {
  private static final int BUFFER_SIZE = 1 << 16;

  private final List<Path> inputs;

  /** Writes a file's content to a stream or a writer, which it may close. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  public OutputFiles(Collection<Path> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  /** Refuses a file that cannot or must not be written. Call it before long work. */
  public void check(Path file) {
    if (Files.isDirectory(file)) {
      throw refusal(file, "it is a folder");
    }
    for (Path input : inputs) {
      if (isSameFile(file, input)) {
        throw refusal(file, "it is an input of this command");
      }
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw refusal(file, folder + " is not a folder");
    }
    if (folder != null && !Files.isWritable(folder) && !isDevice(file)) {
      throw refusal(file, "there is no permission to write in " + folder);
    }
  }

  /** The same for several files of a folder. */
  public void check(Path folder, List<String> names) {
    for (String name : names) {
      check(folder.resolve(name));
    }
  }

  public void write(Path file, String text) {
    writeText(file, out -> out.write(text));
  }

  /** Writes UTF-8. */
  public void writeText(Path file, Content<Writer> content) {
    writeBytes(file, encoded(content));
  }

  /** Makes the folders that are missing, writes beside the file, and then renames. */
  public void writeBytes(Path file, Content<OutputStream> content) {
    replace(Map.of(file, content));
  }

  /**
   * Writes the texts of one result into a folder, by name, so that a failure leaves all the earlier
   * files as they were. They appear in the map's order, and only when each is complete.
   */
  public void writeTogether(Path folder, Map<String, Content<Writer>> texts) {
    Map<Path, Content<OutputStream>> files = new LinkedHashMap<>();
    texts.forEach((name, text) -> files.put(folder.resolve(name), encoded(text)));
    replace(files);
  }

  private static Content<OutputStream> encoded(Content<Writer> content) {
    return stream -> {
      try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8))) {
        content.writeTo(out);
      }
    };
  }

  private void replace(Map<Path, Content<OutputStream>> files) {
    files.keySet().forEach(this::check);
    try (Drafts drafts = new Drafts()) {
      files.forEach((file, content) -> draft(file, content, drafts));
      drafts.publish();
    }
  }

  private static void draft(Path file, Content<OutputStream> content, Drafts drafts) {
    try {
      fill(isDevice(file) ? file : drafts.create(file), content);
    } catch (IOException e) {
      throw refusal(file, e);
    } catch (UncheckedIOException e) {
      throw refusal(file, e.getCause() == null ? e : e.getCause());
    }
  }

  private static void fill(Path file, Content<OutputStream> content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(
            Files.newOutputStream(file, StandardOpenOption.WRITE), BUFFER_SIZE)) {
      content.writeTo(out);
    }
  }

  /** A pipe or a terminal is written in place: a rename would put a plain file there. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static boolean isSameFile(Path file, Path input) {
    try {
      return Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input);
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  private static String reason(Throwable failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "its folder cannot be made";
    }
    return failure instanceof FileSystemException fault && fault.getReason() != null
        ? fault.getReason()
        : String.valueOf(failure.getMessage());
  }

  static InputException refusal(Path file, Throwable failure) {
    return refusal(file, reason(failure));
  }

  private static InputException refusal(Path file, String reason) {
    return new InputException("cannot write " + file + ": " + reason + "; choose another place");
  }
}
