package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Vectors;

/**
 * The forces on blocks, from the momentum equation tested with a flow in which the block moves at
 * unit speed. That needs no stress at the singular corners, and converges as fast as the energy.
 * The test flow is orthogonal to all that the unknowns describe, so their rates of change drop out.
 */
final class BlockForces {
  private final ElementFlow flow;
  private final ElementOperators equations;
  private final Unknowns unknowns;
  private final Factors mass;
  private final Map<String, List<double[][]>> tests = new ConcurrentHashMap<>();

  BlockForces(ElementFlow flow) {
    this.flow = flow;
    equations = flow.equations(Parity.NONE);
    unknowns = flow.unknowns(Parity.NONE);
    mass = Projection.factors(unknowns, equations.mass());
  }

  double[] on(String block, Coefficients coefficients, double time, double[] state) {
    ElementOperators now = equations.at(time);
    return tests
        .computeIfAbsent(block, name -> List.of(test(name, 1, 0), test(name, 0, 1)))
        .stream()
        .mapToDouble(test -> now.imbalance(coefficients, state, test))
        .toArray();
  }

  private double[][] test(String block, double u, double v) {
    double[][] test = unknowns.atNodes(new double[unknowns.dimension()]);
    test[0] = WallValues.ofMoving(unknowns.space(0), flow.domain(), block, u, v);
    double[] part = equations.inertia(test);
    Arrays.setAll(part, k -> part[k] * equations.rowScales()[k]);
    mass.solve(part, 0, part, 0);
    Vectors.add(-1, unknowns.atNodes(part)[0], test[0]);
    return test;
  }
}
