package org.floq.benchmarks.shooting;

import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * A preconditioner made of the products that an earlier GMRES solve paid for. With A Z = Q and Q
 * orthonormal, it maps r to Z Qᵀ r + P (r − Q Qᵀ r), where P is the preconditioner of that solve.
 */
final class Recycler implements LinearOperator {
  private final LinearOperator older;
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();

  Recycler(LinearOperator older) {
    this.older = older;
  }

  /** Notes that the matrix maps the direction to the image. */
  void learn(double[] direction, double[] image) {
    double[] z = direction.clone();
    double[] q = image.clone();
    for (int j = 0; j < images.size(); j++) {
      double share = Vectors.dot(images.get(j), q);
      Vectors.combine(1, q, -share, images.get(j), q);
      Vectors.combine(1, z, -share, directions.get(j), z);
    }
    double size = Vectors.norm(q);
    if (size > 1e-4 * Vectors.norm(image)) {
      directions.add(Vectors.scaled(1 / size, z));
      images.add(Vectors.scaled(1 / size, q));
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    double[] rest = in.clone();
    double[] known = new double[in.length];
    for (int j = 0; j < images.size(); j++) {
      double share = Vectors.dot(images.get(j), rest);
      Vectors.combine(1, rest, -share, images.get(j), rest);
      Vectors.combine(1, known, share, directions.get(j), known);
    }
    older.apply(rest, out);
    Vectors.combine(1, out, 1, known, out);
  }
}
