package org.gantrysim.scenarios.internal.sites;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What may stand at a place in a site file. Reading and {@code --set} both follow it. */
sealed interface FieldShape {
  /** One value. With a dimension, it can be changed by an amount or by a share. */
  record Single(Function<String, ?> parser, @Nullable Dimension dimension) implements FieldShape {
    /** The text as it is, unless the parser refuses it. */
    String checked(String text) {
      Objects.requireNonNull(parser.apply(text));
      return text;
    }
  }

  /** A list of texts, for which one text may stand. */
  record Texts(Function<String, String> parser) implements FieldShape {}

  /** A list of entries. */
  record Listed(Keyed item) implements FieldShape {}

  /** Entries under names that the user chose. */
  record Named(Keyed item) implements FieldShape {}

  /** Values under the format's own keys. */
  record Keyed(Map<String, FieldShape> keys, String example) implements FieldShape {}
}
