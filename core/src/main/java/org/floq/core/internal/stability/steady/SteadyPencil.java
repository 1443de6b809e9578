package org.floq.core.internal.stability.steady;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Conditioning;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.eigen.ShiftInvert;
import org.floq.krylov.spi.eigen.SparsePencil;

/** The pencil (df/dx, M) of a steady state in one sector, with its scales. */
final class SteadyPencil {
  private final Sector sector;
  private final SparsePencil pencil;
  // The roots of the weights; 0 for unknowns that M ignores, which play no part in the motion.
  private final double[] lengths;
  private double fastestRate;
  private boolean explicit = true;

  SteadyPencil(Sector sector, double[] state) {
    this(sector, 0, state);
  }

  SteadyPencil(Sector sector, double time, double[] state) {
    this.sector = sector;
    double[] jacobian = new double[sector.pattern().entries()];
    sector.jacobian(time, state, jacobian);
    pencil = new SparsePencil(sector.pattern(), jacobian, sector.mass());
    lengths = new double[pencil.size()];
    double[] weights = sector.weights();
    for (int row = 0; row < pencil.size(); row++) {
      measure(row, weights);
    }
    fastestRate = fastestRate > 0 ? fastestRate : 1;
  }

  Sector sector() {
    return sector;
  }

  SparsePencil pencil() {
    return pencil;
  }

  /** Whether M is diagonal and regular. */
  boolean explicit() {
    return explicit;
  }

  /** The largest row sum of |A| over the row's largest |M|. */
  double fastestRate() {
    return fastestRate;
  }

  /** A rate that is negligible in this system, but well above round-off. */
  double tinyRate() {
    return 1e-9 * fastestRate;
  }

  /** A bound on |λ|: Gershgorin's if the system is explicit, else an estimate with a margin. */
  double bound() {
    return (explicit ? 1.01 : 100) * fastestRate;
  }

  /** A split complex vector in coordinates whose Euclidean length is its physical size. */
  double[] weigh(double[] vector) {
    double[] weighed = vector.clone();
    weighInPlace(weighed);
    return weighed;
  }

  /** Undoes {@link #weigh}, but for the unknowns that M ignores. */
  void unweigh(double[] weighed, double[] vector) {
    int n = lengths.length;
    for (int offset = 0; offset < weighed.length; offset += n) {
      for (int i = 0; i < n; i++) {
        vector[offset + i] = lengths[i] == 0 ? 0 : weighed[offset + i] / lengths[i];
      }
    }
  }

  /** An operator that begins with M, in the coordinates of {@link #weigh}. */
  LinearOperator weighed(LinearOperator op, int length) {
    double[] plain = new double[length];
    return (in, out) -> {
      unweigh(in, plain);
      op.apply(plain, out);
      weighInPlace(out);
    };
  }

  /** One mode; two if it is a double real eigenvalue that round-off has made a pair. */
  List<Mode> modes(Eigenpair pair) {
    if (pair.im() == 0 || Math.abs(pair.im()) > 1e-11 * Math.abs(pair.re())) {
      return List.of(mode(pair.re(), pair.im(), pair.vector()));
    }
    return List.of(realMode(pair, 0), realMode(pair, 1));
  }

  /** That of an eigenpair beside the shift of an operator, if the sector has an energy. */
  Conditioning conditioning(Eigenpair pair, ShiftInvert beside) {
    double[] scales = sector.rowScales().orElse(null);
    if (scales == null) {
      return Conditioning.UNKNOWN;
    }
    double[] right = pair.vector();
    double[] left = beside.left(right, 2);
    double[] inertia = new double[right.length];
    pencil.applyM(right, inertia);
    double product = Vectors.norm(ComplexVectors.dot(left, inertia));
    double[] adjoint = new double[left.length];
    Arrays.setAll(adjoint, k -> left[k] * scales[k % scales.length]);
    double backward = Math.max(Math.ulp(0.5), pair.residual());
    return new Conditioning(
        Math.sqrt(energy(right, scales) * energy(adjoint, scales)) / product,
        backward * pencil.terms(pair.modulus(), left, right) / product);
  }

  private double energy(double[] vector, double[] scales) {
    double[] inertia = new double[vector.length];
    pencil.applyM(vector, inertia);
    return IntStream.range(0, vector.length)
        .mapToDouble(k -> vector[k] * inertia[k] / scales[k % scales.length])
        .sum();
  }

  /** The mode of the real (0) or imaginary (1) part of a pair's vector. */
  Mode realMode(Eigenpair pair, int part) {
    int n = pencil.size();
    double[] half = Arrays.copyOfRange(pair.vector(), part * n, (part + 1) * n);
    double[] unit = Arrays.copyOf(half, 2 * n);
    Vectors.normalise(unit);
    return mode(pair.re(), 0, unit);
  }

  private Mode mode(double re, double im, double[] vector) {
    double rotation = Math.abs(im);
    double[] upper = im < 0 ? ComplexVectors.conjugate(vector) : vector;
    double residual = pencil.residual(re, rotation, upper);
    return new Mode(sector.id(), re, rotation, im != 0, rotation, false, residual, upper);
  }

  private void weighInPlace(double[] vector) {
    int n = lengths.length;
    for (int offset = 0; offset < vector.length; offset += n) {
      for (int i = 0; i < n; i++) {
        vector[offset + i] *= lengths[i];
      }
    }
  }

  private void measure(int row, double[] weights) {
    int[] rowStart = pencil.pattern().rowStart();
    double sum = 0;
    double inertia = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      int column = pencil.pattern().columns()[k];
      sum += Math.abs(pencil.a()[k]);
      if (pencil.m()[k] != 0) {
        inertia = Math.max(inertia, Math.abs(pencil.m()[k]));
        lengths[column] = Math.sqrt(weights[column]);
        explicit &= column == row;
      }
    }
    if (inertia > 0) {
      fastestRate = Math.max(fastestRate, sum / inertia);
    } else {
      explicit = false;
    }
  }
}
