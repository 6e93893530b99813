package org.gantrysim.scenarios.internal.experiments;

import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Page;

/** The files of {@code compare} or {@code size}, which are named after the command. */
public record AnswerFiles(String command) {
  public List<String> names() {
    return List.of(command + ".json", command + ".csv", Page.FILE);
  }

  /** Writes all of them or none, the JSON last. */
  public void write(Path folder, Basis basis, String csv, String page, String json) {
    Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
    texts.put(command + ".csv", out -> out.write(csv));
    texts.put(Page.FILE, out -> out.write(page));
    texts.put(command + ".json", out -> out.write(json));
    TraceFacts.sparing(basis.account().trace()).writeTogether(folder, texts);
  }
}
