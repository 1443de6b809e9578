package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Equal steps of the semi-implicit backward difference formula through one period of an orbit, for
 * M dx/dt = J(t) x + r(t), in single precision. Immutable.
 *
 * <p>A formula of order k carries the backward differences x, ∇x, …, ∇ᵏ⁻¹x. Those k vectors, one
 * after another, are called a history. The map from the history at the start of the period to that
 * at its end needs no starting procedure, and has the multipliers as its eigenvalues. With the
 * predictions P_j = Σ_(i ≥ j) ∇ⁱx, a step of length h adds to each of them the δ of
 *
 * <pre>(α M / h − L) δ = J P₀ − M Σ_(j > 0) P_j / (j h) + r,   α = 1 + 1/2 + … + 1/k.</pre>
 *
 * Rounding then harms x by no more than its last bit in a step. The order does not depend on L,
 * which is the stiff part, or J itself at a time nearby.
 */
public final class LinearisedBdf {
  /** At a step that order 4 can bear, each iteration gains a factor of three or more. */
  private static final int IMPLICIT_ITERATIONS = 4;

  /** A history whose frequency turns further in a step is the scheme's own making. */
  private static final double WIDEST_ANGLE = 0.3;

  private final Sector sector;
  private final SplitJacobian split;
  private final double[] weights;
  private final int dimension;
  private final int order;
  private final double step;

  private final StepGrid grid;
  private final List<Supplier<SplitJacobian.Solver>> factors;

  /** For a sector that has a {@link Sector#splitJacobian}. */
  public LinearisedBdf(Sector sector, StepGrid grid, int order) {
    split = sector.splitJacobian().orElseThrow();
    dimension = sector.dimension();
    weights = sector.weights();
    this.sector = sector;
    this.grid = grid;
    this.order = order;
    step = grid.duration() / grid.steps();
    factors = grid.factor(split, leadingWeight(order) / step);
  }

  /** The same steps by the formula of another order. */
  public LinearisedBdf withOrder(int other) {
    return new LinearisedBdf(sector, grid, other);
  }

  /**
   * Steps of order 2 that are twice as long, which is about as stable; this needs an even number.
   */
  public LinearisedBdf halved() {
    return new LinearisedBdf(sector, grid.halved(), 2);
  }

  /** α. */
  static double leadingWeight(int order) {
    return IntStream.rangeClosed(1, order).mapToDouble(j -> 1.0 / j).sum();
  }

  /**
   * Whether the implicit part is a frozen Jacobian, whose factors cost as much as some passages.
   */
  public boolean frozen() {
    return !grid.frozen().isEmpty();
  }

  public int steps() {
    return grid.steps();
  }

  /**
   * ω h for the frequency ω that dominates the highest difference of a history. It is small for a
   * true perturbation, and near 1 for one that the scheme itself has amplified.
   */
  public double angle(double[] history) {
    double size = squaredSize(history, 0);
    double highest = squaredSize(history, order - 1);
    return highest == 0 ? 0 : Math.pow(highest / size, 0.5 / (order - 1));
  }

  /**
   * The end of a passage from a start of this size.
   *
   * @throws StepTooLongException if it oscillates from step to step, unless it has all but vanished
   */
  public double[] checked(double[] end, double startSize) {
    if (!(Math.sqrt(squaredSize(end, 0)) < 0.3 * startSize || angle(end) <= WIDEST_ANGLE)) {
      throw new StepTooLongException();
    }
    return end;
  }

  private double squaredSize(double[] history, int difference) {
    double sum = 0;
    for (int k = 0, at = difference * dimension; k < dimension; k++) {
      sum += weights[k] * history[at + k] * history[at + k];
    }
    return sum;
  }

  /** The history, in steps of this length, of the polynomial through one in other steps. */
  public double[] converted(double[] history, LinearisedBdf source) {
    double[][] values = new double[order][];
    Arrays.setAll(values, back -> newtonWeights(source.order, -back * step / source.step));
    double[] result = new double[order * dimension];
    for (int j = 0; j < order; j++) {
      for (int i = j; i < source.order; i++) {
        for (int k = 0; k < dimension; k++) {
          result[j * dimension + k] += values[0][i] * history[i * dimension + k];
        }
      }
      for (int back = 0; back + 1 < order; back++) {
        values[back] = Vectors.sum(1, values[back], -1, values[back + 1]);
      }
    }
    return result;
  }

  /** The weights of x, ∇x, … in the value so many steps later, by Newton's backward formula. */
  private static double[] newtonWeights(int count, double stepsLater) {
    double[] weights = new double[count];
    weights[0] = 1;
    for (int j = 1; j < count; j++) {
      weights[j] = weights[j - 1] * (stepsLater + j - 1) / j;
    }
    return weights;
  }

  /** The work space of passages through the period, which serves one at a time. */
  public final class Passage {
    private final List<SplitJacobian.Solver> solvers = factors.stream().map(Supplier::get).toList();
    private final float[][] predictions = new float[order][split.length()];
    private final float[] slope = new float[split.length()];
    private final float[] delta = new float[split.length()];
    private final float[] value = new float[split.length()];
    private final boolean implicit;

    /**
     * Allocates the work space.
     *
     * @param implicit whether each step is iterated until all of J is implicit. At order 2 that is
     *     A-stable, and so lets no mode grow that should decay
     */
    public Passage(boolean implicit) {
      this.implicit = implicit;
    }

    /** The history at the end of the period, from that at its start. */
    public double[] run(double[] history) {
      return run(history, null, new double[0], new double[0], 0);
    }

    /**
     * The same with a forcing, and with samples of x on the way.
     *
     * @param forcing the packed r at the end of each step, one after another
     * @param phases rising, above 0 and up to 1
     * @param samples is overwritten with x at those phases, one after another from {@code at}
     */
    public double[] run(
        double[] history, float @Nullable [] forcing, double[] phases, double[] samples, int at) {
      for (int j = 0; j < order; j++) {
        split.pack(history, j * dimension, predictions[j], 0);
      }
      Arrays.fill(delta, 0);
      predict(0, delta.length);
      SplitJacobian.RangeTask predict = this::predict;
      for (int n = 0, next = 0; n < steps(); n++) {
        if (implicit) {
          converge(n);
        }
        correct(n, predictions[0], forcing, predict);
        for (; next < phases.length && phases[next] * steps() <= n + 1 + 1e-9; next++) {
          interpolate(n + 1 - phases[next] * steps(), samples, at + next * dimension);
        }
      }
      double[] end = new double[order * dimension];
      for (int j = 0; j < order; j++) {
        split.unpack(predictions[j], 0, end, j * dimension);
      }
      for (int k = 0; k + dimension < end.length; k++) {
        end[k] -= end[k + dimension];
      }
      return end;
    }

    /** A history from x alone, with an error of second order. */
    public double[] startFrom(double[] x) {
      double[] history = Arrays.copyOf(x, order * dimension);
      split.pack(x, 0, value, 0);
      Arrays.fill(slope, 0);
      correct(steps() - 1, value, null, (from, to) -> {});
      split.unpack(delta, 0, history, dimension);
      double leading = leadingWeight(order);
      for (int k = dimension; k < 2 * dimension; k++) {
        history[k] *= leading;
      }
      return history;
    }

    /** Moves all predictions by δ, which leaves a smaller δ, until the step's equation holds. */
    private void converge(int n) {
      float leading = (float) (leadingWeight(order) / step);
      SplitJacobian.RangeTask move =
          (from, to) -> {
            addMultiple(leading, delta, slope, from, to);
            for (float[] prediction : predictions) {
              addMultiple(1, delta, prediction, from, to);
            }
          };
      for (int iteration = 1; iteration < IMPLICIT_ITERATIONS; iteration++) {
        correct(n, predictions[0], null, move);
      }
    }

    /** Overwrites δ with that of step n, for the prediction y. */
    private void correct(
        int n, float[] y, float @Nullable [] forcing, SplitJacobian.RangeTask then) {
      solvers
          .get(grid.stretch(n))
          .correct(grid.states().get(n), y, slope, forcing, n * delta.length, delta, then);
    }

    /** Writes x at up to one step before the end of the last, to {@code out[at]} and on. */
    private void interpolate(double stepsAgo, double[] out, int at) {
      double[] weights = newtonWeights(order, -stepsAgo);
      Arrays.fill(value, 0);
      for (int j = order - 1; j >= 0; j--) {
        float weight = (float) (weights[j] - (j > 0 ? weights[j - 1] : 0));
        addMultiple(weight, predictions[j], value, 0, value.length);
      }
      split.unpack(value, 0, out, at);
    }

    /**
     * Adds δ to the differences, and sums them to the predictions and the slope of the next step.
     */
    private void predict(int from, int to) {
      int last = order - 1;
      predictHighest(predictions[last], delta, slope, (float) (1 / (last * step)), from, to);
      for (int j = last - 1; j >= 0; j--) {
        predictLower(predictions[j], predictions[j + 1], delta, from, to);
        if (j > 0) {
          addMultiple((float) (1 / (j * step)), predictions[j], slope, from, to);
        }
      }
    }
  }

  // These loops are simple enough for the JIT to vectorise.

  private static void predictHighest(
      float[] p, float[] delta, float[] slope, float weight, int from, int to) {
    for (int k = from; k < to; k++) {
      float sum = p[k] + delta[k];
      p[k] = sum;
      slope[k] = weight * sum;
    }
  }

  private static void predictLower(float[] p, float[] higher, float[] delta, int from, int to) {
    for (int k = from; k < to; k++) {
      p[k] += higher[k] + delta[k];
    }
  }

  private static void addMultiple(float weight, float[] x, float[] sum, int from, int to) {
    for (int k = from; k < to; k++) {
      sum[k] += weight * x[k];
    }
  }
}
