package org.gantrysim.workloads.internal.models;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.text.Limits;
import org.jspecify.annotations.Nullable;

/** The options of a model, parsed, and the model that they describe. */
public final class ModelOptions {
  public static final List<String> NAMES =
      List.of(
          "model",
          "jobs",
          "processors",
          "load",
          "runtime",
          "width",
          "max-width",
          "users",
          "overestimate",
          "moldable",
          "memory",
          "gpus",
          "gpu-share",
          "node-size",
          "accounts");

  private static final List<String> MODELS = List.of("lublin", "poisson");
  private static final double POISSON_LOAD = 0.7;

  private String model = "";
  private int jobs;
  private int processors;
  private OptionalDouble load = OptionalDouble.empty();
  private @Nullable RuntimeLaw runtime;
  private @Nullable WidthLaw width;
  private int maxWidth;
  private int users;
  private double overestimate = 1;
  private @Nullable CurveLaw curves;
  private @Nullable WidthLaw memory;
  private @Nullable WidthLaw gpus;
  private OptionalDouble gpuShare = OptionalDouble.empty();
  private int nodeSize;
  private int accounts;

  /** Sets one option, and refuses a value that does not suit it. */
  public ModelOptions set(String name, String value) {
    switch (name) {
      case "model" -> model = model(value);
      case "jobs" -> jobs = Quantities.count(value, Limits.RECORDS);
      case "processors" -> processors = Quantities.count(value, Integer.MAX_VALUE);
      case "load" -> load = OptionalDouble.of(Quantities.positive(value).doubleValue());
      case "runtime" -> runtime = RuntimeLaw.parse(value);
      case "width" -> width = WidthLaw.parse(value);
      case "max-width" -> maxWidth = Quantities.count(value, Integer.MAX_VALUE);
      case "users" -> users = (int) Quantities.whole(value, 0, Limits.RECORDS);
      case "overestimate" -> {
        overestimate = Quantities.positive(value).doubleValue();
        Law.require(
            overestimate >= 1,
            SafeText.quote(value) + " is below 1, but no estimate is below its run time");
      }
      case "moldable" -> curves = CurveLaw.parse(value);
      case "memory" -> memory = WidthLaw.ofMemory(value);
      case "gpus" -> gpus = WidthLaw.ofGpus(value);
      case "gpu-share" -> {
        gpuShare = OptionalDouble.of(Quantities.positive(value).doubleValue());
        Law.require(
            gpuShare.getAsDouble() <= 1,
            SafeText.quote(value) + " is above 1; write a share such as 0.2 or 20%");
      }
      case "node-size" -> nodeSize = Quantities.count(value, Integer.MAX_VALUE);
      case "accounts" -> accounts = (int) Quantities.whole(value, 0, Limits.RECORDS);
      default -> throw new IllegalArgumentException(name);
    }
    return this;
  }

  private static String model(String value) {
    String name = value.strip().toLowerCase(Locale.ROOT);
    Law.require(
        MODELS.contains(name), SafeText.quote(value) + " is not a model; choose lublin or poisson");
    return name;
  }

  /** The size of the machine that the load refers to. */
  public int processors() {
    return processors;
  }

  /**
   * The model, once the required options are set. Options that contradict each other are refused.
   */
  public SyntheticWorkload build() {
    RequestLaw requests =
        new RequestLaw(
            memory,
            gpus == null && gpuShare.isPresent() ? WidthLaw.ofGpus("1") : gpus,
            gpuShare.orElse(1),
            nodeSize,
            accounts);
    SyntheticWorkload.Extras extras =
        new SyntheticWorkload.Extras(users, overestimate, curves, requests);
    if (model.equals("lublin")) {
      Law.require(
          runtime == null && width == null,
          "lublin has its own run times and widths; runtime and width are options of poisson");
      return SyntheticWorkload.lublin(
          jobs,
          processors,
          maxWidth == 0 ? processors : Math.min(maxWidth, processors),
          load,
          extras);
    }
    Law.require(
        maxWidth == 0,
        "max-width is an option of lublin; give poisson a width such as pow2:1," + maxWidth);
    WidthLaw widths = width == null ? WidthLaw.parse("1") : width;
    Law.require(
        widths.widest() <= processors,
        "the width goes up to "
            + widths.widest()
            + ", which is more than the "
            + processors
            + " processors");
    return SyntheticWorkload.poisson(
        jobs,
        processors,
        load.orElse(POISSON_LOAD),
        runtime == null ? RuntimeLaw.parse("exponential:1h") : runtime,
        widths,
        extras);
  }
}
