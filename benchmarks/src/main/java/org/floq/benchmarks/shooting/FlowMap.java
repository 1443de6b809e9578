package org.floq.benchmarks.shooting;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.internal.integration.BdfRun;
import org.floq.core.internal.integration.BdfScheme;
import org.floq.core.internal.integration.ImexSplitting;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * The {@link BdfIntegrator}'s map from a state to a later one, with its derivative: what shooting
 * needs. The implicit matrices and their orderings are shared by all runs.
 */
public final class FlowMap {
  private final Equations equations;
  private final double[] typical;
  private final int order;
  private final Map<Integer, ImexSplitting> splittings;

  private record Visit(double time, double[] state) {}

  /** A system without a stiff part is implicit in its Jacobian at the typical state. */
  public FlowMap(Equations equations, double[] typical, int order) {
    this(equations, typical.clone(), order, new ConcurrentHashMap<>());
  }

  private FlowMap(
      Equations equations, double[] typical, int order, Map<Integer, ImexSplitting> splittings) {
    this.equations = equations;
    this.typical = typical;
    this.order = order;
    this.splittings = splittings;
  }

  /** The map of another order, which shares this one's matrices and orderings. */
  public FlowMap withOrder(int other) {
    return new FlowMap(equations, typical, other, splittings);
  }

  /** Takes equal steps from time 0, at least as many as the order, and keeps a state for each. */
  public Path run(double[] start, double duration, int steps) {
    if (steps < order) {
      throw new IllegalArgumentException("Order " + order + " needs more steps than " + steps);
    }
    return new Path(start, duration / steps, steps);
  }

  private BdfScheme scheme(int sector, double step) {
    ImexSplitting splitting =
        splittings.computeIfAbsent(
            sector, index -> ImexSplitting.of(equations.sectors().get(index), 0, typical));
    return new BdfScheme(splitting, order, step);
  }

  /** One run. */
  public final class Path {
    private final List<Visit> visits = new ArrayList<>();
    private final BdfScheme scheme;
    private final int steps;
    private final BdfRun base;

    private Path(double[] start, double step, int steps) {
      this.steps = steps;
      scheme = scheme(0, step);
      base = run(scheme, this::visit, start);
    }

    public double[] end() {
      return base.state(0);
    }

    /** dx/dt at the end. */
    public double[] velocity() {
      return base.velocity();
    }

    /**
     * The map from a perturbation of the start to that of the end, in the sector with this index.
     * It is the derivative of the steps themselves, and may be applied on several threads at once.
     */
    public LinearOperator tangent(int sector) {
      BdfScheme own = sector == 0 ? scheme : scheme(sector, scheme.step);
      Sector space = own.sector;
      return (in, out) -> {
        Iterator<Visit> replay = visits.iterator();
        BdfRun.RightHandSide linearised =
            (time, x, rate) -> {
              Visit visit = replay.next();
              space.linearise(visit.time(), visit.state()).apply(x, rate);
            };
        System.arraycopy(run(own, linearised, in).state(0), 0, out, 0, in.length);
      };
    }

    private void visit(double time, double[] state, double[] rate) {
      visits.add(new Visit(time, state.clone()));
      equations.evaluate(time, state, rate);
    }

    private BdfRun run(BdfScheme with, BdfRun.RightHandSide rate, double[] start) {
      BdfRun run = new BdfRun(with, rate, 0, start);
      while (run.steps() < steps) {
        run.advance();
      }
      if (!Double.isFinite(Vectors.norm(run.state(0)))) {
        throw BdfIntegrator.blowUp(steps * with.step, with.step);
      }
      return run;
    }
  }
}
