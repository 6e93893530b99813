package org.gantrysim.scenarios;

import java.util.List;
import org.gantrysim.scenarios.internal.calibration.CalibrationFormats;
import org.gantrysim.scenarios.internal.calibration.FittedSite;
import org.gantrysim.scenarios.internal.experiments.TraceFacts;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.workloads.Trace;

/** A calibrated site, and how far it can be trusted. */
public final class CalibrationResult {
  private final FittedSite fitted;
  private final SiteFile site;
  private final CalibrationFormats formats;
  private final List<String> warnings;

  CalibrationResult(FittedSite fitted, Trace trace, List<String> warnings) {
    SiteDescription description = fitted.site(trace);
    this.fitted = fitted;
    this.site = new SiteFile("the calibrated site", description, List.of(), null);
    this.formats = new CalibrationFormats(fitted, description, TraceFacts.account(trace));
    this.warnings = List.copyOf(warnings);
  }

  /** The site with what was learnt; {@link SiteFile#write} stores it. */
  public SiteFile site() {
    return site;
  }

  /** {@code good}, {@code rough} or {@code poor}. */
  public String verdict() {
    return fitted.verdict();
  }

  /** The replayed mean wait over the recorded one. */
  public double meanRatio() {
    return fitted.after().waits().meanRatio();
  }

  /** The sum over weeks of |replayed - recorded| total wait, over the recorded total. */
  public double weeklyError() {
    return fitted.after().waits().weeklyError();
  }

  /** The part of the replayed wait that is holds, from 0 to 1. */
  public double heldShare() {
    return fitted.after().heldShare();
  }

  /** What the user should be told about the trace and the site, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }

  /** What {@code gantry calibrate} prints. */
  public String toText() {
    return formats.toText();
  }

  public String toJson() {
    return formats.toJson();
  }
}
