package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.scenarios.SiteFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry site}: shows a site, or writes it as a site file. */
@Command(
    name = "site",
    description = "Show a cluster as Gantry understands it, or write it as a site file.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry site /etc/slurm/slurm.conf",
      "  gantry site examples/slurm --out today.yaml",
      "  gantry site examples/site.yaml --set platforms.gpu.nodes=+2 --json"
    })
final class SiteCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      description = "A site file, a slurm.conf, or a folder with it and sacctmgr's listings.")
  private Path path;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = SiteOptions.SET_HELP)
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write a site file that gives the same runs.")
  private @Nullable Path file;

  @Option(names = "--json", description = "Print JSON instead of text.")
  private boolean json;

  @Override
  public void run() {
    SiteFile site = SiteOptions.changed(SiteFile.read(path), changes);
    if (file != null) {
      new OutputFiles(SiteOptions.inputs(path)).check(file);
      site.write(file);
    }
    Warnings.print(spec, site.warnings());
    spec.commandLine().getOut().print(json ? site.toJson() : site.toText());
  }
}
