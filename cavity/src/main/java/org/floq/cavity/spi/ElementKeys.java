package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Stretching;
import org.floq.sem2d.spi.SpectralElements;

/**
 * What a case says about its spectral elements, apart from their degree.
 *
 * @param nx the elements across; 0 if floq chooses them, as it then does those up
 * @param stretching empty for the usual spacing
 * @param accuracy the accuracy for which floq chooses the elements and the degree; else 0
 */
public record ElementKeys(int nx, int ny, Optional<Stretching> stretching, double accuracy) {
  /** The keys of a case on finite volumes, whose grid says nothing about elements. */
  static final ElementKeys NONE = new ElementKeys(0, 0, Optional.empty(), 0);

  /** The accuracy of a case that says nothing about its grid. */
  static final double USUAL_ACCURACY = 1e-3;

  /** Thinner elements would cost more digits in rounding than they gain. */
  private static final int MOST_LAYERS = 5;

  static ElementKeys automatic(double accuracy) {
    return new ElementKeys(0, 0, Optional.empty(), accuracy);
  }

  ElementKeys withCounts(int across, int up) {
    return new ElementKeys(across, up, stretching, 0);
  }

  /** The mesh of a general case. */
  SpectralElements mesh(
      int degree, GeneralCase flow, Map<String, Double> parameters, Coefficients coefficients) {
    FlowDomain domain = flow.domain(parameters);
    boolean thermal = parameters.containsKey("Pr");
    DomainSamples samples = new DomainSamples(domain);
    double falling =
        thermal
            ? Math.sqrt(
                Math.abs(coefficients.buoyancy())
                    * samples.temperatureSpan()
                    * DomainMesh.feature(domain))
            : 0;
    double speed = Math.max(samples.speed(), falling);
    double diffusion =
        Math.min(coefficients.viscosity(), thermal ? coefficients.diffusivity() : Double.MAX_VALUE);
    DomainMesh mesh = new DomainMesh(domain, diffusion, speed > 0 ? speed : 1);
    // A layer gains about 0.7 digits at a singular corner.
    int layers =
        accuracy > 0
            ? (int)
                Math.max(1, Math.min(MOST_LAYERS, Math.ceil((-Math.log10(accuracy) - 1.7) / 0.7)))
            : 1;
    return new SpectralElements(
        degree,
        edges(flow.x(), domain.x(), parameters, nx, () -> mesh.edges(true, layers, nx)),
        edges(flow.y(), domain.y(), parameters, ny, () -> mesh.edges(false, layers, ny)));
  }

  /** Those that the case lists, with the domain's own lines, or else floq's choice. */
  private List<Double> edges(
      GeneralCase.Extent extent,
      DomainAxis axis,
      Map<String, Double> parameters,
      int count,
      Supplier<List<Double>> chosen) {
    if (extent.edges().isEmpty() || accuracy > 0) {
      if (count > 0 && count < axis.cells()) {
        throw new BadInputException(
            "The blocks and the sides' parts need at least %s elements along the %s, not %s. Use more."
                .formatted(axis.cells(), extent.name(), count));
      }
      return chosen.get();
    }
    List<Double> edges =
        new ArrayList<>(
            IntStream.rangeClosed(0, axis.cells())
                .mapToObj(k -> (double) k / axis.cells())
                .toList());
    double last = Double.NEGATIVE_INFINITY;
    for (CaseFormula edge : extent.edges()) {
      double fraction = (edge.value(parameters) - axis.start()) / axis.length();
      if (fraction < -1e-12 || fraction > 1 + 1e-12 || fraction < last + 1e-8) {
        throw edge.source()
            .error(
                edge.source().path()
                    + " must rise, and lie within the domain. Correct or remove it.");
      }
      last = fraction;
      double relative = axis.relative(Math.max(0, Math.min(1, fraction)));
      if (edges.stream().allMatch(known -> Math.abs(known - relative) > 1e-9)) {
        edges.add(relative);
      }
    }
    edges.sort(null);
    if (count > 0 && count != edges.size() - 1) {
      throw extent
          .edges()
          .get(0)
          .source()
          .error(
              "%s makes %s elements, not %s. Leave out either it or the count."
                  .formatted(extent.edges().get(0).source().path(), edges.size() - 1, count));
    }
    return edges;
  }

  SpectralElements mesh(int degree, double width, double height) {
    SpectralElements usual =
        nx == 0 ? ElementChoice.mesh(degree, width, height) : SpectralElements.of(degree, nx, ny);
    return stretching
        .map(spacing -> SpectralElements.of(degree, usual.nx(), usual.ny(), spacing))
        .orElse(usual);
  }
}
