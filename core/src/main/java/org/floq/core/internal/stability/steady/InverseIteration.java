package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.floq.core.spi.model.Conditioning;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.eigen.ShiftInvert;
import org.floq.krylov.spi.eigen.SparsePencil;

/**
 * All eigenpairs in a disc, to round-off, by inverse iteration on a block of vectors. The block
 * grows until it has a vector to spare. That reveals multiple eigenvalues, which symmetric domains
 * have and of which Arnoldi's process sees one copy.
 */
final class InverseIteration {
  /** No more copies of one eigenvalue than this are looked for. */
  static final int MOST_COPIES = 32;

  private final SparsePencil pencil;
  private final InclusionDisc disc;
  private final boolean real;
  private final ShiftInvert inverse;
  private final SplittableRandom random = new SplittableRandom(2);
  private final List<double[]> block = new ArrayList<>();

  private InverseIteration(SparsePencil pencil, InclusionDisc disc) {
    this.pencil = pencil;
    this.disc = disc;
    real = disc.centre().getImaginary() == 0;
    // Off the centre, where the matrix may be exactly singular.
    inverse =
        new ShiftInvert(
            pencil, disc.centre().getReal() + disc.radius() / 64, disc.centre().getImaginary());
  }

  /** An eigenpair, and how sensitive it is. */
  record ConditionedPair(Eigenpair pair, Conditioning conditioning) {}

  /** The pairs, nearest to the centre first; the nearest one even if it is outside. */
  static List<ConditionedPair> of(SteadyPencil linear, InclusionDisc disc) {
    InverseIteration iteration = new InverseIteration(linear.pencil(), disc);
    for (int size = 2; size <= MOST_COPIES; size *= 2) {
      List<Eigenpair> inside = iteration.iterate(size);
      if (!inside.isEmpty()) {
        return inside.stream()
            .map(pair -> new ConditionedPair(pair, linear.conditioning(pair, iteration.inverse)))
            .toList();
      }
    }
    throw new ConvergenceException(
        "The eigenvalues near %.6g%+.6gi could not be separated. Change a parameter slightly."
            .formatted(disc.centre().getReal(), disc.centre().getImaginary()));
  }

  /** Empty if the block is too small: all of it is inside, or neighbours slow it down. */
  private List<Eigenpair> iterate(int size) {
    int n = pencil.size();
    while (block.size() < size) {
      block.add(Arrays.copyOf(Vectors.random(real ? n : 2 * n, random), 2 * n));
    }
    step();
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < 10 + 2 * size; iteration++) {
      List<Eigenpair> inside = inside(step());
      if (copies(inside) >= size && size < MOST_COPIES) {
        break;
      }
      double worst = inside.stream().mapToDouble(Eigenpair::residual).max().orElseThrow();
      if (iteration > 0 && (worst < 1e-15 || (worst < 1e-12 && worst >= before))) {
        return inside;
      }
      before = worst;
    }
    return List.of();
  }

  /** Replaces the block X by T X, and returns the eigenpairs of Xᴴ T X. */
  private List<Eigenpair> step() {
    orthonormalise();
    int size = block.size();
    int width = real ? 1 : 2;
    double[] h = new double[width * size * size];
    List<double[]> images = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      double[] image = new double[2 * pencil.size()];
      inverse.apply(block.get(j), image);
      images.add(image);
      for (int i = 0; i < size; i++) {
        double[] entry = ComplexVectors.dot(block.get(i), image);
        System.arraycopy(entry, 0, h, width * (i + size * j), width);
      }
    }
    block.clear();
    block.addAll(images);
    return real ? DenseEigen.standard(size, h) : DenseEigen.complex(size, h);
  }

  private List<Eigenpair> inside(List<Eigenpair> ritz) {
    List<Eigenpair> pairs = new ArrayList<>();
    for (Eigenpair small : ritz) {
      if (pairs.isEmpty() || small.modulus() * disc.radius() >= 1) {
        double[] vector = new double[2 * pencil.size()];
        for (int j = 0; j < block.size(); j++) {
          ComplexVectors.add(
              small.vector()[j], small.vector()[block.size() + j], block.get(j), vector);
        }
        pairs.add(inverse.restore(new Eigenpair(small.re(), small.im(), vector, Double.NaN)));
      }
    }
    return pairs;
  }

  private int copies(List<Eigenpair> pairs) {
    return pairs.stream().mapToInt(pair -> real && pair.im() != 0 ? 2 : 1).sum();
  }

  private void orthonormalise() {
    for (int j = 0; j < block.size(); j++) {
      double[] x = block.get(j);
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < j; i++) {
          double[] along = ComplexVectors.dot(block.get(i), x);
          ComplexVectors.add(-along[0], -along[1], block.get(i), x);
        }
        if (Vectors.norm(x) == 0) {
          // The operator's range is smaller than the block.
          System.arraycopy(Vectors.random(pencil.size(), random), 0, x, 0, pencil.size());
          pass = -1;
        }
      }
      Vectors.normalise(x);
    }
  }
}
