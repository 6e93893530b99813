package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;
import org.gantrysim.policies.internal.toolkit.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a linear program that has too many columns to list (Gilmore and Gomory): it is solved
 * on the columns known so far, and its dual values then price new ones. The caller makes the rows,
 * any fixed columns, and enough start columns for a feasible solution.
 *
 * @param <K> what names a generated column; equal keys mean equal columns
 */
public final class ColumnGeneration<K> {
  /** A variable that is at least 0. */
  public record Column<K>(K key, double cost, int[] rows, double[] coefficients) {
    /** This column with an entry in one more row. */
    public Column<K> with(int row, double coefficient) {
      int[] moreRows = Arrays.copyOf(rows, rows.length + 1);
      double[] moreCoefficients = Arrays.copyOf(coefficients, moreRows.length);
      moreRows[rows.length] = row;
      moreCoefficients[rows.length] = coefficient;
      return new Column<>(key, cost, moreRows, moreCoefficients);
    }
  }

  /**
   * What pricing found.
   *
   * @param columns those of negative reduced cost
   * @param lowerBound a value that the program with all its columns cannot get below, or 0
   */
  public record Offer<K>(List<Column<K>> columns, double lowerBound) {}

  /** Called after every successful solve, while the program's solution can still be read. */
  @FunctionalInterface
  public interface Pricing<K> {
    Offer<K> price(IntToDoubleFunction dualOfRow);
  }

  /**
   * The last solution, which is basic.
   *
   * @param values the generated columns with a positive value, in the order they were added
   * @param lowerBound the best of the offers' bounds
   */
  public record Outcome<K>(Map<K, Double> values, double objective, double lowerBound) {}

  private final LinearProgram program;
  private final Map<K, Integer> columns = new LinkedHashMap<>();

  public ColumnGeneration(LinearProgram program) {
    this.program = program;
  }

  /** Adds a column, and says whether it was new. */
  public boolean add(Column<K> column) {
    if (columns.containsKey(column.key())) {
      return false;
    }
    columns.put(
        column.key(),
        program.addColumn(
            column.cost(), 0, LinearProgram.INFINITY, column.rows(), column.coefficients()));
    return true;
  }

  /**
   * Solves and prices until the objective is within 1 + gap of a bound, no new column is offered,
   * or the rounds or the budget are spent. Returns null if not even the first solve succeeds.
   */
  public @Nullable Outcome<K> solve(Pricing<K> pricing, double gap, int maxRounds, Budget budget) {
    Outcome<K> outcome = null;
    double bound = 0;
    for (int round = 1; program.solve(budget) == Status.OPTIMAL; round++) {
      Offer<K> offer = pricing.price(program::dual);
      bound = Math.max(bound, offer.lowerBound());
      outcome = new Outcome<>(values(), program.objective(), bound);
      if (round >= maxRounds || outcome.objective() <= (1 + gap) * bound) {
        break;
      }
      int known = columns.size();
      offer.columns().forEach(this::add);
      if (columns.size() == known) {
        break;
      }
    }
    return outcome;
  }

  private Map<K, Double> values() {
    Map<K, Double> values = new LinkedHashMap<>();
    columns.forEach(
        (key, column) -> {
          double value = program.value(column);
          if (value > 0) {
            values.put(key, value);
          }
        });
    return values;
  }
}
