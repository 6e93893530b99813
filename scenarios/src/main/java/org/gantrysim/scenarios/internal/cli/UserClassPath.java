package org.gantrysim.scenarios.internal.cli;

import java.io.File;
import java.io.IOException;
import java.util.Optional;
import java.util.zip.ZipFile;

/** Checks what the launchers add to the class path, where Java skips a bad entry in silence. */
final class UserClassPath {
  static final String VARIABLE = "GANTRY_CLASSPATH";

  private UserClassPath() {}

  /** The message for the first entry that is no jar, no folder, and no folder's {@code *}. */
  static Optional<String> fault(String classPath) {
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      Optional<String> fault = entry.isEmpty() ? Optional.empty() : faultOf(new File(entry));
      if (fault.isPresent()) {
        return Optional.of(
            VARIABLE + ": \"" + entry + "\" " + fault.get() + "; correct the entry, or remove it");
      }
    }
    return Optional.empty();
  }

  private static Optional<String> faultOf(File entry) {
    if (entry.getName().equals("*")) {
      boolean found = entry.getParentFile() == null || entry.getParentFile().isDirectory();
      return found ? Optional.empty() : Optional.of("is in a folder that does not exist");
    }
    if (!entry.exists()) {
      return Optional.of(
          entry.getPath().contains("*")
              ? "does not exist, and Java's only wildcard is FOLDER/*, for all jars in a folder"
              : "does not exist");
    }
    try {
      if (!entry.isDirectory()) {
        new ZipFile(entry).close();
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot be read as a jar (" + e.getMessage() + ")");
    }
  }
}
