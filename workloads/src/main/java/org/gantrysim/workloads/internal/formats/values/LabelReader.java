package org.gantrysim.workloads.internal.formats.values;

import java.text.Normalizer;
import java.util.function.Function;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.text.FieldCache;
import org.gantrysim.workloads.internal.text.Row;
import org.jspecify.annotations.Nullable;

/** Reads a job's id, user and partition. Numbers and repeated names cost no allocation. */
public final class LabelReader implements Function<String, String> {
  private final FieldCache<String> names = new FieldCache<>(this);

  /** Fills the record from the given fields, of which any may be empty or -1. */
  public void read(Row row, int id, int user, int partition, JobRecord record) {
    if (!row.isEmpty(id)) {
      record.idNumber = Numbers.label(row, id);
      record.id = record.idNumber >= 0 ? null : SafeText.unguarded(row.text(id));
    }
    if (!row.isEmpty(user)) {
      record.userNumber = Numbers.label(row, user);
      record.user = record.userNumber >= 0 ? null : names.get(row, user);
    }
    if (!row.isEmpty(partition)) {
      record.partitionNumber = Numbers.label(row, partition);
      record.partition = record.partitionNumber >= 0 ? null : names.get(row, partition);
    }
  }

  /** The name in a field, or null if that is empty or -1. */
  public @Nullable String name(Row row, int field) {
    return row.isEmpty(field) ? null : names.get(row, field);
  }

  /** The name that a field's text stands for. An accented letter has two encodings, but is one. */
  @Override
  public String apply(String text) {
    return Normalizer.normalize(SafeText.unguarded(text), Normalizer.Form.NFC);
  }
}
