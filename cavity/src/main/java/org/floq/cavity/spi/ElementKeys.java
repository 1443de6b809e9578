package org.floq.cavity.spi;

import java.util.Optional;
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

  static ElementKeys automatic(double accuracy) {
    return new ElementKeys(0, 0, Optional.empty(), accuracy);
  }

  ElementKeys withCounts(int across, int up) {
    return new ElementKeys(across, up, stretching, 0);
  }

  SpectralElements mesh(int degree, double width, double height) {
    SpectralElements usual =
        nx == 0 ? ElementChoice.mesh(degree, width, height) : SpectralElements.of(degree, nx, ny);
    return stretching
        .map(spacing -> SpectralElements.of(degree, usual.nx(), usual.ny(), spacing))
        .orElse(usual);
  }
}
