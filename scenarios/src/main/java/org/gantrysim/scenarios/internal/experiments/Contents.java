package org.gantrysim.scenarios.internal.experiments;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;

/**
 * What an alternative holds and costs.
 *
 * @param changes how it differs from the baseline, such as {@code platforms.gpu.nodes=+4}
 */
public record Contents(List<Platform> platforms, List<String> changes) {
  /** Pools have none. */
  public long nodes() {
    return platforms.stream().mapToLong(Platform::nodes).sum();
  }

  public long processors() {
    return platforms.stream().mapToLong(Platform::processors).sum();
  }

  public long gpus() {
    return platforms.stream().mapToLong(Contents::gpus).sum();
  }

  /** The price of the whole machine; NaN unless every platform has one. */
  public double cost() {
    return unpriced().isEmpty() ? priced().doubleValue() : Double.NaN;
  }

  /**
   * What it costs more than another. Platforms without a price cancel out where both have the same;
   * otherwise, and where nothing has a price, it is NaN.
   */
  public double costOver(Contents baseline) {
    return (hasPrices() || baseline.hasPrices()) && unpriced().equals(baseline.unpriced())
        ? priced().subtract(baseline.priced()).doubleValue()
        : Double.NaN;
  }

  /** The platforms whose energy a run's total lacks, though it has that of others. */
  public List<String> unmetered() {
    List<String> names =
        platforms.stream()
            .filter(each -> Double.isNaN(each.busyWatts()))
            .map(Platform::name)
            .toList();
    return names.size() == platforms.size() ? List.of() : names;
  }

  /** Such as {@code cpu: 64 nodes of 48 processors; gpu: 8 nodes of 32 processors and 4 GPUs}. */
  public String describe() {
    return platforms.stream().map(Contents::describe).collect(Collectors.joining("; "));
  }

  /** An amount in the site's own currency, such as {@code 36,000} or {@code 12.50}. */
  public static String money(double amount) {
    return amount == Math.rint(amount) || Math.abs(amount) >= 1000
        ? Phrases.count(Math.round(amount))
        : Phrases.fixed(amount, 2);
  }

  /** The fields {@code changes}, {@code contents}, {@code cost} and {@code cost_difference}. */
  public void write(JsonGenerator json, Contents baseline) throws IOException {
    Json.strings(json, "changes", changes);
    json.writeObjectFieldStart("contents");
    json.writeNumberField("nodes", nodes());
    json.writeNumberField("cpus", processors());
    json.writeNumberField("gpus", gpus());
    json.writeArrayFieldStart("platforms");
    for (Platform platform : platforms) {
      json.writeStartObject();
      json.writeStringField("name", platform.name());
      json.writeNumberField("nodes", platform.nodes());
      json.writeNumberField("cpus", platform.processors());
      json.writeNumberField("gpus", gpus(platform));
      Json.decimal(json, "speed", platform.speed().toPlainString());
      Json.number(
          json, "cost", Double.isNaN(platform.cost()) ? Double.NaN : price(platform).doubleValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    Json.number(json, "cost", cost());
    Json.number(json, "cost_difference", costOver(baseline));
  }

  boolean hasPrices() {
    return unpriced().size() < platforms.size();
  }

  private Set<Platform> unpriced() {
    return platforms.stream().filter(each -> Double.isNaN(each.cost())).collect(Collectors.toSet());
  }

  /** In decimals, so that equal sums of money are equal. */
  private BigDecimal priced() {
    return platforms.stream()
        .filter(each -> !Double.isNaN(each.cost()))
        .map(Contents::price)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal price(Platform platform) {
    int units = platform.node() == null ? platform.processors() : platform.nodes();
    return new BigDecimal(Phrases.exact(platform.cost())).multiply(BigDecimal.valueOf(units));
  }

  private static long gpus(Platform platform) {
    Node node = platform.node();
    return node == null ? 0 : (long) node.gpus() * platform.nodes();
  }

  private static String describe(Platform platform) {
    Node node = platform.node();
    return platform.name()
        + ": "
        + (node == null
            ? Phrases.count(platform.processors(), "processor")
            : Phrases.count(platform.nodes(), "node")
                + " of "
                + Phrases.count(node.cpus(), "processor")
                + (node.gpus() == 0 ? "" : " and " + Phrases.count(node.gpus(), "GPU")))
        + (platform.speed().compareTo(BigDecimal.ONE) == 0
            ? ""
            : " at speed " + platform.speed().toPlainString());
  }
}
