package org.floq.sem2d.spi;

import java.util.ArrayList;
import java.util.List;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;

/**
 * Halves the columns and rows of a general domain's mesh in which some fields' error is too large.
 * It merges none, since an error that is small beside a whole open flow may matter near a body.
 */
public final class MeshSplitting {
  private final SpectralElements mesh;
  private final FlowDomain domain;
  private final SingularLines singular;

  /** For a domain that has been solved on this mesh. */
  public MeshSplitting(SpectralElements mesh, FlowDomain domain) {
    this.mesh = mesh;
    this.domain = domain;
    singular = new SingularLines(domain);
  }

  public SpectralElements refined(List<FieldSample> samples) {
    double[] columns = new double[mesh.nx()];
    double[] rows = new double[mesh.ny()];
    FieldSample.errors(samples, columns, rows);
    return new SpectralElements(
        mesh.degree(), split(true, mesh.edgesX(), columns), split(false, mesh.edgesY(), rows));
  }

  private List<Double> split(boolean alongX, List<Double> edges, double[] errors) {
    boolean flips = alongX ? domain.mirror().flipsX() : domain.mirror().flipsY();
    List<Double> split = new ArrayList<>(List.of(0.0));
    for (int e = 0; e < errors.length; e++) {
      double error = Math.max(errors[e], flips ? errors[errors.length - 1 - e] : 0);
      // No mesh resolves a singular corner, so its element is left as it is.
      if (error > 1
          && !onSingularLine(alongX, edges.get(e))
          && !onSingularLine(alongX, edges.get(e + 1))) {
        split.add((edges.get(e) + edges.get(e + 1)) / 2);
      }
      split.add(edges.get(e + 1));
    }
    return singular.symmetrised(alongX, split);
  }

  private boolean onSingularLine(boolean alongX, double edge) {
    DomainAxis axis = alongX ? domain.x() : domain.y();
    double line = edge * axis.cells();
    return Math.abs(line - Math.rint(line)) < 1e-13 && singular.has(alongX, (int) Math.rint(line));
  }
}
