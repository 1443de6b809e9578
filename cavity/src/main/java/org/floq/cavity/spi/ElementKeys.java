package org.floq.cavity.spi;

import java.util.Optional;
import org.floq.flow.spi.Stretching;
import org.floq.sem2d.spi.SpectralElements;

/**
 * What a case says about its spectral elements, apart from their degree.
 *
 * @param nx the elements across; 0 if floq chooses them, as it then does those up
 * @param stretching empty for the usual spacing
 */
public record ElementKeys(int nx, int ny, Optional<Stretching> stretching) {
  /** The keys of a case on finite volumes, whose grid says nothing about elements. */
  static final ElementKeys NONE = new ElementKeys(0, 0, Optional.empty());

  ElementKeys withCounts(int across, int up) {
    return new ElementKeys(across, up, stretching);
  }

  SpectralElements mesh(int degree, double width, double height) {
    SpectralElements usual =
        nx == 0 ? ElementChoice.mesh(degree, width, height) : SpectralElements.of(degree, nx, ny);
    return stretching
        .map(spacing -> SpectralElements.of(degree, usual.nx(), usual.ny(), spacing))
        .orElse(usual);
  }
}
