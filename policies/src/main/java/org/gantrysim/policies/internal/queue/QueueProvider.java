package org.gantrysim.policies.internal.queue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.gantrysim.policies.internal.BuiltInProvider;
import org.gantrysim.policies.internal.Questions;
import org.jspecify.annotations.Nullable;

/** What the queue policies share: their question, and the options for order, route and molding. */
abstract class QueueProvider extends BuiltInProvider {
  static final PolicyOption ROUTE =
      PolicyOption.choice(
          "route",
          "One queue for all platforms, or one each and a choice on arrival.",
          "shared",
          "least-loaded",
          "round-robin",
          "random",
          "recorded");
  static final PolicyOption SEED = PolicyOption.of("seed", "1", "The seed of route=random.");
  static final PolicyOption MOLD =
      PolicyOption.flag(
          "mold", "Give each moldable job the width with the earliest estimated finish.");
  static final PolicyOption EFFICIENCY =
      PolicyOption.of(
          "efficiency", "0.6", "The least speed-up / width that mold=true accepts, from 0 to 1.");

  QueueProvider(Listing listing) {
    super(listing);
  }

  @Override
  public final String question() {
    return Questions.QUEUE;
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(PartOptions.ORDER, ROUTE, SEED, PartOptions.HALF_LIFE);
  }

  /** A policy whose queues follow {@code rule}, behind the route that the options choose. */
  static Policy routed(PolicyOptions options, boolean molds, QueuePolicy.Rule rule) {
    Route route = Route.valueOf(constant(options.text(ROUTE.name())));
    boolean seeded = route == Route.RANDOM;
    if (!seeded && options.isGiven(SEED.name())) {
      throw options.refusal(SEED.name(), "has no effect without route=random");
    }
    return new QueuePolicy(route, seeded ? options.wholeNumber(SEED.name()) : 0, molds, rule);
  }

  /** The parts that the options choose, unless a program gives them. */
  Parts parts(PolicyOptions options, @Nullable QueueOrder order, @Nullable Predictor predictor) {
    return PartOptions.read(options, options(), order, predictor);
  }

  static @Nullable Molding molding(PolicyOptions options) {
    if (!options.flag(MOLD.name())) {
      if (options.isGiven(EFFICIENCY.name())) {
        throw options.refusal(EFFICIENCY.name(), "has no effect without mold=true");
      }
      return null;
    }
    BigDecimal floor = options.number(EFFICIENCY.name());
    if (floor.signum() < 0 || floor.compareTo(BigDecimal.ONE) > 0) {
      throw options.refusal(EFFICIENCY.name(), "must be from 0 to 1");
    }
    return new Molding(floor.doubleValue());
  }

  static String constant(String choice) {
    return choice.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
