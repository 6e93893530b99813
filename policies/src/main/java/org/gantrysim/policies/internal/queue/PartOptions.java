package org.gantrysim.policies.internal.queue;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.gantrysim.policies.internal.queue.orders.Formulas;
import org.gantrysim.policies.internal.queue.orders.WeightedOrder;
import org.gantrysim.policies.internal.queue.prediction.LastTwo;
import org.gantrysim.policies.internal.queue.prediction.Learner;
import org.jspecify.annotations.Nullable;

/** The options that choose a queue's parts. */
final class PartOptions {
  static final List<String> SIZES =
      List.of("arrival", "shortest", "longest", "widest", "narrowest", "smallest-area");

  static final PolicyOption ORDER =
      new PolicyOption(
          "order",
          SIZES.get(0),
          orders(),
          "The order of the queue, by estimates or predictions; ties go by arrival. CLASS is a QueueOrder of your own.");

  static final PolicyOption BACKFILL_ORDER =
      new PolicyOption(
          "backfill-order",
          ORDER.defaultValue(),
          ORDER.choices(),
          "The order in which jobs are tried for backfilling; left out, easy follows order.");

  static final PolicyOption HALF_LIFE =
      PolicyOption.of("half-life", "7d", "In which fair-share forgets half of a user's usage.");

  static final PolicyOption PREDICT =
      PolicyOption.choice(
          "predict",
          "A job's run time is expected to be its estimate, the mean of its user's last two, or what a model learns. CLASS is a Predictor of your own.",
          "estimate",
          "last-two",
          "learner",
          PolicyOption.ANY_CLASS);

  static final PolicyOption SHADOW =
      PolicyOption.choice(
          "shadow",
          "With predict: whether the head's start is foreseen from the predictions of running jobs, or their estimates.",
          "predictions",
          "estimates");

  static final PolicyOption STARVE =
      PolicyOption.of(
          "starve",
          "never",
          "A wait such as 48h after which a job goes to the front; auto follows the mean wait.");

  private PartOptions() {}

  private static List<String> orders() {
    List<String> names = new ArrayList<>(SIZES);
    names.addAll(
        List.of(
            "quickest", "expansion", "wfp3", "unicef", "f1", "fair-share", PolicyOption.ANY_CLASS));
    return names;
  }

  /** The parts of a policy that has the given options; one that a program gives comes first. */
  static Parts read(
      PolicyOptions options,
      List<PolicyOption> declared,
      @Nullable QueueOrder ownOrder,
      @Nullable Predictor ownPredictor) {
    List<String> names = new ArrayList<>();
    for (PolicyOption option : declared) {
      names.add(option.name());
    }
    String order = options.text(ORDER.name());
    // A policy may have a backfill order of its own, in place of the default that follows the
    // queue.
    boolean follows =
        !names.contains(BACKFILL_ORDER.name())
            || (!options.isGiven(BACKFILL_ORDER.name())
                && options.text(BACKFILL_ORDER.name()).equals(BACKFILL_ORDER.defaultValue()));
    String passing = follows ? order : options.text(BACKFILL_ORDER.name());
    if (options.isGiven(HALF_LIFE.name())
        && !order.equals("fair-share")
        && !passing.equals("fair-share")) {
      throw options.refusal(HALF_LIFE.name(), "has no effect without order=fair-share");
    }
    Predictor predictor =
        ownPredictor != null || !names.contains(PREDICT.name()) ? ownPredictor : predictor(options);
    if (predictor == null && options.isGiven(SHADOW.name())) {
      throw options.refusal(SHADOW.name(), "has no effect without predict");
    }
    return new Parts(
        ownOrder != null ? new Parts.Sorting(ownOrder) : sorting(options, ORDER),
        follows ? null : sorting(options, BACKFILL_ORDER),
        predictor,
        predictor != null
            && names.contains(SHADOW.name())
            && options.text(SHADOW.name()).equals("predictions"),
        names.contains(STARVE.name()) ? patience(options) : Parts.NEVER);
  }

  private static Parts.Sorting sorting(PolicyOptions options, PolicyOption option) {
    String name = options.text(option.name());
    if (SIZES.contains(name)) {
      return new Parts.Sorting(Order.valueOf(QueueProvider.constant(name)), null);
    }
    return new Parts.Sorting(
        switch (name) {
          case "quickest" -> QueueOrder.fixed(Formulas::quickest);
          case "expansion" -> Formulas::expansion;
          case "wfp3" -> Formulas::wfp3;
          case "unicef" -> Formulas::unicef;
          case "f1" -> QueueOrder.fixed(Formulas::f1);
          case "fair-share" -> WeightedOrder.fairShare(halfLife(options));
          default -> instance(options, option, QueueOrder.class);
        });
  }

  private static long halfLife(PolicyOptions options) {
    long time = options.duration(HALF_LIFE.name());
    if (time == 0) {
      throw options.refusal(HALF_LIFE.name(), "must be above 0");
    }
    return time;
  }

  private static @Nullable Predictor predictor(PolicyOptions options) {
    return switch (options.text(PREDICT.name())) {
      case "estimate" -> null;
      case "last-two" -> new LastTwo();
      case "learner" -> new Learner();
      default -> instance(options, PREDICT, Predictor.class);
    };
  }

  private static long patience(PolicyOptions options) {
    return switch (options.text(STARVE.name())) {
      case "never" -> Parts.NEVER;
      case "auto" -> Parts.ADAPTIVE;
      default -> options.duration(STARVE.name());
    };
  }

  /** No code of a class runs before it is known to be such a part. */
  private static <T> T instance(PolicyOptions options, PolicyOption option, Class<T> kind) {
    try {
      Class<?> named =
          Class.forName(
              options.text(option.name()), false, Thread.currentThread().getContextClassLoader());
      if (!kind.isAssignableFrom(named)) {
        throw options.refusal(option.name(), "is no " + kind.getName());
      }
      return kind.cast(named.getConstructor().newInstance());
    } catch (ClassNotFoundException | LinkageError e) {
      throw options.refusal(
          option.name(), "is not a class on the class path; put its jar in GANTRY_CLASSPATH");
    } catch (InvocationTargetException e) {
      throw options.refusal(option.name(), "could not be made: " + e.getCause());
    } catch (ReflectiveOperationException e) {
      throw options.refusal(
          option.name(), "must be public, with a public constructor that takes nothing");
    }
  }
}
