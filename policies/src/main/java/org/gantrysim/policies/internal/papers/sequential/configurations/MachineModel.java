package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.gantrysim.policies.internal.toolkit.solver.ConstraintModel;
import org.gantrysim.policies.internal.toolkit.solver.Status;

/**
 * Decides a configuration program in whole numbers: CP-SAT chooses each machine's configuration,
 * and the number of small jobs in each block. It suits programs with few machines.
 */
public final class MachineModel {
  private static final long MOST_VARIABLES = 100_000;

  /** The area of a block is split into about this many parts, to make it a whole number. */
  private static final double AREA_PARTS = 1e12;

  /** A sum of variables with coefficients. */
  private record Sum(IntStream.Builder terms, LongStream.Builder coefficients) {
    Sum() {
      this(IntStream.builder(), LongStream.builder());
    }

    void add(int variable, long coefficient) {
      terms.add(variable);
      coefficients.add(coefficient);
    }

    void require(ConstraintModel model, long low, long high) {
      model.linear(terms.build().toArray(), coefficients.build().toArray(), low, high);
    }
  }

  /** The variables that count one machine's jobs of the given sizes. */
  private record Machine(int block, int[] sizes, int[] variables) {}

  private final ConfigurationProgram program;
  private final ConstraintModel model = ConstraintModel.create();
  private final List<Sum> covered = new ArrayList<>();
  private final List<Machine> machines = new ArrayList<>();

  private MachineModel(ConfigurationProgram program) {
    this.program = program;
    for (int size = 0; size < program.sizeCount(); size++) {
      covered.add(new Sum());
    }
    for (int b = 0; b < program.blocks().size(); b++) {
      addBlock(b);
    }
    for (int size = 0; size < program.sizeCount(); size++) {
      covered.get(size).require(model, program.demand()[size], program.demand()[size]);
    }
  }

  public static Verdict solve(ConfigurationProgram program, double effort, Budget budget) {
    long machines = program.blocks().stream().mapToLong(Block::machines).sum();
    if (machines * program.sizeCount() > MOST_VARIABLES || budget.isSpent()) {
      return Verdict.OPEN;
    }
    MachineModel built = new MachineModel(program);
    built.model.limitEffort(effort);
    Status status = built.model.solve(budget);
    if (status == Status.INFEASIBLE) {
      return Verdict.REFUTED;
    }
    return status.hasSolution() ? built.solution() : Verdict.OPEN;
  }

  private void addBlock(int b) {
    Block block = program.block(b);
    long units = block.capacity() * block.machines();
    long partsPerUnit = (long) Math.max(1, AREA_PARTS / (double) units);
    Sum area = new Sum();
    for (int position = 0; position < block.machines(); position++) {
      Machine machine = machine(b, position);
      Sum load = new Sum();
      for (int i = 0; i < machine.sizes().length; i++) {
        long weight = block.weights()[machine.sizes()[i]];
        load.add(machine.variables()[i], weight);
        area.add(machine.variables()[i], weight * partsPerUnit);
        covered.get(machine.sizes()[i]).add(machine.variables()[i], 1);
      }
      load.require(model, 0, block.capacity());
      machines.add(machine);
    }
    for (int size = block.firstSmall(); size < program.sizeCount(); size++) {
      int jobs = model.variable(0, program.demand()[size]);
      double parts = program.sizes()[size] / block.unit() * (double) partsPerUnit;
      area.add(jobs, (long) (parts * (1 - 1e-12)));
      covered.get(size).add(jobs, 1);
    }
    if (block.firstSmall() < program.sizeCount()) {
      area.require(model, 0, units * partsPerUnit);
    }
  }

  /** With a block's machines ordered by their largest job, the k-th takes none of the first k. */
  private Machine machine(int b, int position) {
    Block block = program.block(b);
    IntStream.Builder sizes = IntStream.builder();
    IntStream.Builder variables = IntStream.builder();
    long jobsSoFar = 0;
    for (int size = 0; size < block.firstSmall(); size++) {
      int most = block.mostOf(size, program.demand()[size]);
      jobsSoFar += most > 0 ? program.demand()[size] : 0;
      if (most > 0 && jobsSoFar > position) {
        sizes.add(size);
        variables.add(model.variable(0, most));
      }
    }
    return new Machine(b, sizes.build().toArray(), variables.build().toArray());
  }

  private Verdict solution() {
    PartialSolution solution = new PartialSolution(program);
    for (Machine machine : machines) {
      int[] counts = new int[program.sizeCount()];
      for (int i = 0; i < machine.sizes().length; i++) {
        counts[machine.sizes()[i]] = (int) model.value(machine.variables()[i]);
      }
      solution.add(new BinConfiguration(machine.block(), counts), 1);
    }
    return new Verdict(Verdict.Kind.SOLVED, solution.chosen());
  }
}
