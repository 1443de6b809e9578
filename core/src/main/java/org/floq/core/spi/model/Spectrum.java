package org.floq.core.spi.model;

import java.util.List;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * The leading modes of a solution by falling growth: all unstable ones, and at least as many as
 * were asked for.
 *
 * @param layout the time scheme in which they were computed
 * @param warning why they are not to be trusted, if so; such a spectrum raises no event
 */
public record Spectrum(List<Mode> modes, TimeLayout layout, @Nullable String warning) {
  /** Whether no mode grows, the neutral one aside. */
  public boolean stable() {
    return modes.stream().noneMatch(Mode::grows);
  }
}
