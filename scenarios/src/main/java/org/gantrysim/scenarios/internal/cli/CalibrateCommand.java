package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.scenarios.Calibration;
import org.gantrysim.scenarios.CalibrationResult;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.workloads.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry calibrate}: learns a site from its log. */
@Command(
    name = "calibrate",
    description =
        "Learn outages, limits, hours and the queue's order from a log's recorded starts.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry calibrate jobs.txt --site slurm.conf --out today.yaml",
      "  gantry calibrate site.swf --platform 128 --out today.yaml",
      "  gantry run site.swf --site today.yaml --set platforms.p0.processors=+25%%"
    })
final class CalibrateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      description = "A trace with recorded starts; - reads standard input.")
  private String source;

  @Mixin private SiteOptions machine;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The site file to write. The holds of today.yaml go into today.holds.csv.")
  private Path file;

  @Option(names = "--json", description = "Print JSON instead of text.")
  private boolean json;

  @Mixin private ThreadsOption threads;

  @Mixin private WorkloadOptions workload;

  @Override
  public void run() {
    SiteFile site = machine.read();
    Calibration calibration = Gantry.calibrate();
    calibration.threads(threads.count());
    OutputFiles files =
        new OutputFiles(
            Stream.concat(WorkloadOptions.inputs(source).stream(), machine.inputs().stream())
                .toList());
    files.check(file);
    files.check(SiteHolds.beside(file));
    Trace trace = workload.read(source);
    if (site != null || machine.isSite()) {
      calibration.site(site == null ? machine.ofHeader(trace) : site);
    }
    try (ConsoleMonitor monitor = new ConsoleMonitor(spec)) {
      CalibrationResult result = calibration.monitor(monitor).run(trace);
      result.site().write(file);
      spec.commandLine()
          .getOut()
          .print(
              json
                  ? result.toJson()
                  : result.toText() + "Wrote " + SafeText.forTerminal(file.toString()) + "\n");
    }
  }
}
