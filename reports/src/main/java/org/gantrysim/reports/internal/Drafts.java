package org.gantrysim.reports.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Hidden files beside those that they will replace: all of them, or none. */
final class Drafts implements AutoCloseable {
  private static final String SUFFIX = ".tmp";

  /** What an interrupt must not leave behind. Its lock keeps one from splitting a set of files. */
  private static final Set<Path> UNFINISHED = new HashSet<>();

  private static boolean interrupted;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Drafts::abandon));
  }

  private final List<Draft> drafts = new ArrayList<>();

  /** The draft for a file, which the user calls {@code shown}. */
  private record Draft(Path shown, Path file, Path hidden) {}

  private record Rename(Path from, Path to) {}

  /** Makes an empty draft for a file, and the folders that are missing. */
  Path create(Path shown) throws IOException {
    Path file = Files.exists(shown) ? shown.toRealPath() : shown.toAbsolutePath();
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path hidden = hiddenBeside(file);
    synchronized (UNFINISHED) {
      stopIfInterrupted();
      UNFINISHED.add(Files.createFile(hidden));
    }
    drafts.add(new Draft(shown, file, hidden));
    return hidden;
  }

  /**
   * Puts the drafts in place, or puts everything back. The old files of a set leave before the new
   * ones come, so that not even a kill mixes the two.
   */
  void publish() {
    synchronized (UNFINISHED) {
      Deque<Rename> done = new ArrayDeque<>();
      List<Path> old = new ArrayList<>();
      for (int i = drafts.size() - 1; i >= 0 && drafts.size() > 1; i--) {
        Draft draft = drafts.get(i);
        if (Files.isRegularFile(draft.file)) {
          Path aside = hiddenBeside(draft.file);
          move(draft, new Rename(draft.file, aside), done);
          old.add(aside);
        }
      }
      for (Draft draft : drafts) {
        move(draft, new Rename(draft.hidden, draft.file), done);
      }
      old.forEach(Drafts::discard);
    }
    if (drafts.size() > 1) {
      drafts.forEach(draft -> discardOrphans(draft.file));
    }
  }

  private static void move(Draft draft, Rename move, Deque<Rename> done) {
    try {
      stopIfInterrupted();
      Files.move(move.from, move.to, ATOMIC_MOVE);
      done.push(move);
    } catch (IOException e) {
      done.forEach(earlier -> earlier.to.toFile().renameTo(earlier.from.toFile()));
      throw OutputFiles.refusal(draft.shown, e);
    }
  }

  @Override
  public void close() {
    synchronized (UNFINISHED) {
      for (Draft draft : drafts) {
        discard(draft.hidden);
        UNFINISHED.remove(draft.hidden);
      }
    }
  }

  private static Path hiddenBeside(Path file) {
    String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return file.resolveSibling(prefix(file) + ProcessHandle.current().pid() + "_" + mark + SUFFIX);
  }

  private static String prefix(Path file) {
    return ".gantry-" + Integer.toHexString(file.toFile().getName().hashCode()) + "_";
  }

  /** Removes a file's drafts whose process was killed outright, and could not do so itself. */
  private static void discardOrphans(Path file) {
    String prefix = prefix(file);
    File[] siblings =
        file.resolveSibling(".").toFile().listFiles((folder, name) -> name.startsWith(prefix));
    for (File sibling : siblings == null ? new File[0] : siblings) {
      String rest = sibling.getName().substring(prefix.length());
      if (rest.matches("\\d{1,18}_\\p{XDigit}+\\" + SUFFIX)
          && ProcessHandle.of(Long.parseLong(rest, 0, rest.indexOf('_'), 10)).isEmpty()) {
        discard(sibling.toPath());
      }
    }
  }

  private static void discard(Path hidden) {
    hidden.toFile().delete();
  }

  /** Other threads run on while the JVM shuts down, and would make drafts that nobody removes. */
  private static void stopIfInterrupted() throws IOException {
    if (interrupted) {
      throw new IOException("the command was interrupted");
    }
  }

  private static void abandon() {
    synchronized (UNFINISHED) {
      interrupted = true;
      UNFINISHED.forEach(Drafts::discard);
    }
  }
}
