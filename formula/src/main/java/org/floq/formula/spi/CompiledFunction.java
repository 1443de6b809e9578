package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Compiled code that evaluates a list of nodes. It may run on several threads at once. */
final class CompiledFunction {
  /** A step takes at most 35 bytes, and the JIT passes over methods of more than 8000. */
  private static final int STEPS_PER_KERNEL = 220;

  private final Kernel[] kernels;
  private final double[][] tables;
  private final int resultCount;
  private final int carriedCount;
  private final ThreadLocal<double[]> carried = new ThreadLocal<>();

  /** Computes a node or, if {@code output} is not negative, stores it as that result. */
  record Instruction(Expression node, int output) {
    Expression[] inputs() {
      return output < 0 ? node.operands() : new Expression[] {node};
    }
  }

  CompiledFunction(ExpressionGraph graph, List<Expression> results) {
    List<Instruction> steps = steps(graph, results);
    // A node that a later kernel reads has a place among the carried values; the rest are locals.
    int[] home = new int[graph.size()];
    int[] places = new int[graph.size()];
    Arrays.fill(places, -1);
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      Instruction step = steps.get(i);
      for (Expression input : step.inputs()) {
        if (!input.isLeaf() && home[input.id()] != i / STEPS_PER_KERNEL && places[input.id()] < 0) {
          places[input.id()] = count++;
        }
      }
      if (step.output() < 0) {
        home[step.node().id()] = i / STEPS_PER_KERNEL;
      }
    }
    tables = graph.tables();
    resultCount = results.size();
    carriedCount = count;
    kernels = new Kernel[(steps.size() + STEPS_PER_KERNEL - 1) / STEPS_PER_KERNEL];
    for (int k = 0; k < kernels.length; k++) {
      int end = Math.min(steps.size(), (k + 1) * STEPS_PER_KERNEL);
      kernels[k] = KernelWriter.compile(steps.subList(k * STEPS_PER_KERNEL, end), places);
    }
  }

  private static List<Instruction> steps(ExpressionGraph graph, List<Expression> results) {
    Map<Expression, List<Integer>> outputs = ExpressionGraph.places(results);
    List<Instruction> steps = new ArrayList<>();
    for (Expression node : graph.needed(results)) {
      if (!node.isLeaf()) {
        steps.add(new Instruction(node, -1));
      }
      for (int output : outputs.getOrDefault(node, List.of())) {
        steps.add(new Instruction(node, output));
      }
    }
    return steps;
  }

  /** Overwrites {@code out}, which is not {@code state}, with the results. */
  void run(double time, double[] state, double[] parameters, double[] out) {
    double[] scratch = carriedCount == 0 ? out : carried.get();
    if (scratch == null) {
      scratch = new double[carriedCount];
      carried.set(scratch);
    }
    for (Kernel kernel : kernels) {
      kernel.run(time, state, parameters, scratch, out, tables);
    }
  }

  /** The results in a new array. */
  double[] values(double time, double[] state, double[] parameters) {
    double[] out = new double[resultCount];
    run(time, state, parameters, out);
    return out;
  }
}
