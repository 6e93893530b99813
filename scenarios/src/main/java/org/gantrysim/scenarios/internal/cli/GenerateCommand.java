package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.internal.TraceDetails;
import org.gantrysim.workloads.internal.TraceDetails.OutputFormat;
import org.gantrysim.workloads.internal.WorkloadModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry generate}: a synthetic trace. */
@Command(
    name = "generate",
    description = "Draw a synthetic trace from a model, and write it as SWF or CSV.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry generate lublin --jobs 10000 --processors 256 --load 0.8 --out a.swf",
      "  gantry generate poisson --jobs 5000 --processors 64 --width pow2:1,16 \\",
      "      --runtime lognormal:1h,2 --overestimate 4 --moldable mixed --out b.csv"
    })
final class GenerateCommand implements Runnable {

  private static final Map<String, String> NOT_IN_SWF =
      Map.of(
          "moldable",
          "speed-up curves",
          "gpus",
          "GPUs",
          "gpu-share",
          "GPUs",
          "node-size",
          "node counts");

  private final OptionTable table = new OptionTable();

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      description = "lublin (Lublin and Feitelson's model, with its daily cycle) or poisson.")
  private String model;

  @Spec
  void declareIn(CommandSpec command) {
    table.addRequired("jobs", "N", "How many jobs.");
    table.addRequired("processors", "M", "The size of the machine.");
    table.addPath(
        "out", "FILE", "A .swf or .csv file, perhaps with .gz added; - is CSV on standard output.");
    table.add(
        "load",
        "L",
        "The offered load: work / (processors x time). The default is 0.7 for poisson, and lublin's own rate of arrivals.");
    table.add("seed", "S", "The default is 1.");
    table.add(
        "runtime",
        "LAW",
        "For poisson: exponential:1h (default), fixed:TIME, uniform:MIN,MAX, loguniform:MIN,MAX, gamma:MEAN,CV or lognormal:MEAN,CV.");
    table.add(
        "width",
        "LAW",
        "For poisson: fixed:1 (default), uniform:MIN,MAX, pow2:MIN,MAX or choice:WIDTH,WIDTH,...");
    table.add("max-width", "K", "For lublin: the widest job, if not the whole machine.");
    table.add("users", "N", "Share the jobs among N users, by Zipf's law.");
    table.add(
        "overestimate",
        "F",
        "Make estimates inexact: uniform from the run time to F times it, rounded up to a minute.");
    table.add(
        "moldable",
        "CURVE",
        "Give each job a speed-up curve, such as amdahl:0.05; mixed draws one for each. Needs CSV.");
    table.add(
        "memory",
        "LAW",
        "The memory for each processor, by a law as for --width: 2G or pow2:1G,8G.");
    table.add(
        "gpus",
        "LAW",
        "The GPUs of a job, or with --node-size of each of its nodes, by a law as for --width. Needs CSV.");
    table.add(
        "gpu-share",
        "P",
        "The share of the jobs that have GPUs, such as 0.2: one each, or by --gpus.");
    table.add(
        "node-size",
        "K",
        "Give each job the fewest nodes of K processors that hold it. Needs CSV.");
    table.add(
        "accounts",
        "N",
        "Deal the users out to N accounts; without users, the jobs, by Zipf's law.");
    table.addTo(command);
  }

  @Override
  public void run() {
    Map<String, String> typed = table.values();
    Path out = spec.findOption("--out").getValue();
    WorkloadModel options = new WorkloadModel().set("model", model);
    typed.forEach(
        (name, value) -> {
          if (WorkloadModel.NAMES.contains(name)) {
            OptionValues.parse("--" + name, value, text -> options.set(name, text));
          }
        });
    TraceOutput output = new TraceOutput(spec, out);
    OutputFormat format = output.formatByName();
    if (format != OutputFormat.SWF && format != OutputFormat.CSV) {
      throw new InputException(out + ": the name does not show a format; end it in .swf or .csv");
    }
    for (String name : typed.keySet()) {
      if (format == OutputFormat.SWF && NOT_IN_SWF.containsKey(name)) {
        throw new InputException(
            out + ": SWF has no place for " + NOT_IN_SWF.get(name) + "; end the name in .csv");
      }
    }
    TraceDetails drawn = options.draw(OptionValues.seed(typed.getOrDefault("seed", "1")));
    int processors = options.processors();
    Warnings.print(
        spec,
        output.write(
            new OutputFiles(List.of()), text -> drawn.write(text, format, processors, false)));
    Workload jobs = drawn.workload();
    spec.commandLine()
        .getErr()
        .print(
            "Wrote "
                + Phrases.count(jobs.size(), "job")
                + " to "
                + out
                + offeredLoad(jobs, processors)
                + ".\n");
  }

  private static String offeredLoad(Workload workload, int processors) {
    double span = (double) (workload.release(workload.size() - 1) - workload.release(0));
    double work =
        IntStream.range(0, workload.size())
            .mapToDouble(job -> (double) workload.runtime(job) * workload.width(job))
            .sum();
    return span == 0
        ? ""
        : ": an offered load of "
            + Phrases.fixed(work / span / processors, 3)
            + " over "
            + Phrases.duration(span / Time.SECOND);
  }
}
