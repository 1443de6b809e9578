package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Workers;

/**
 * Evaluates {@code P g(E X) - D M X / T} without forming a matrix. With g = f that is the residual
 * of an orbit, and with g = df/dx its Jacobian product. Arrays may be longer than their slices. An
 * instance owns its work space and serves one call at a time.
 */
public final class SpaceTimeOperator {
  /** With fewer unknowns in a slice, threads cost more than they save. */
  private static final int PARALLEL_DIMENSION = 128;

  private static final ThreadLocal<double[][]> SLICES =
      ThreadLocal.withInitial(() -> new double[2][0]);

  private final SchemeMatrices scheme;
  private final int dimension;
  private final int[] algebraic;
  private final double[] atNodes;
  private final double[] massTimes;

  /** What is applied to the state at each node. */
  public interface NodeMap {
    void apply(int node, double[] in, double[] out);
  }

  public SpaceTimeOperator(SchemeMatrices scheme, Sector sector) {
    this.scheme = scheme;
    dimension = sector.dimension();
    algebraic = scheme.averages() ? sector.algebraicRows() : new int[0];
    atNodes = new double[Math.multiplyExact(scheme.nodes().length, dimension)];
    massTimes = new double[scheme.slices() * dimension];
  }

  private SpaceTimeOperator(SchemeMatrices scheme, SpaceTimeOperator spent) {
    this.scheme = scheme;
    dimension = spent.dimension;
    algebraic = spent.algebraic;
    atNodes = spent.atNodes;
    massTimes = spent.massTimes;
  }

  /** An operator for another scheme of the same shape, which shares this one's work space. */
  public SpaceTimeOperator with(SchemeMatrices other) {
    return new SpaceTimeOperator(other, this);
  }

  /** The states at the nodes. */
  public double[][] states(double[] slices) {
    double[] source = toNodes(slices);
    double[][] states = new double[scheme.nodes().length][];
    Arrays.setAll(states, j -> Arrays.copyOfRange(source, j * dimension, (j + 1) * dimension));
    return states;
  }

  /** A solution's states at the nodes, with the turns of its angles. */
  public double[][] states(Solution at) {
    double[][] states = states(at.slices());
    Arrays.setAll(states, j -> at.winding().advance(states[j], scheme.nodes()[j]));
    return states;
  }

  /** The Jacobian product, from the products with df/dx at the nodes. */
  public LinearOperator linear(LinearOperator[] jacobians, Sector sector, double period) {
    return (in, out) ->
        apply((j, v, image) -> jacobians[j].apply(v, image), sector::applyMass, period, in, out);
  }

  /** Overwrites the slices of {@code out}. A steady state has period 0 and no time derivative. */
  public void apply(NodeMap map, LinearOperator mass, double period, double[] in, double[] out) {
    double[] source = toNodes(in);
    TimeMatrix fromNodes = scheme.fromNodes();
    double[] target = fromNodes == null ? out : atNodes;
    int nodes = scheme.nodes().length;
    forEach(
        nodes + (period > 0 ? scheme.slices() : 0),
        task -> {
          double[][] pair = scratch();
          boolean node = task < nodes;
          int offset = (node ? task : task - nodes) * dimension;
          System.arraycopy(node ? source : in, offset, pair[0], 0, dimension);
          if (node) {
            map.apply(task, pair[0], pair[1]);
          } else {
            mass.apply(pair[0], pair[1]);
          }
          System.arraycopy(pair[1], 0, node ? target : massTimes, offset, dimension);
        });
    TimeMatrix.inChunks(
        dimension,
        (from, to) -> {
          if (fromNodes != null) {
            fromNodes.multiply(1, atNodes, false, out, dimension, from, to);
          }
          if (period > 0) {
            scheme.derivative().multiply(-1 / period, massTimes, true, out, dimension, from, to);
          }
        });
    for (int row : algebraic) {
      for (int s = 0; s < scheme.slices(); s++) {
        out[s * dimension + row] = atNodes[s * dimension + row];
      }
    }
  }

  /** Runs a task for each node or slice, in parallel if slices are long enough to gain. */
  public void forEach(int count, IntConsumer task) {
    if (dimension >= PARALLEL_DIMENSION) {
      Workers.forEach(count, task);
    } else {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    }
  }

  private double[] toNodes(double[] slices) {
    TimeMatrix toNodes = scheme.toNodes();
    if (toNodes == null) {
      return slices;
    }
    toNodes.apply(slices, atNodes, dimension);
    return atNodes;
  }

  private double[][] scratch() {
    double[][] pair = SLICES.get();
    if (pair[0].length != dimension) {
      pair[0] = new double[dimension];
      pair[1] = new double[dimension];
    }
    return pair;
  }
}
