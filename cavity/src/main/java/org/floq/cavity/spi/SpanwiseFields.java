package org.floq.cavity.spi;

import java.util.Optional;

/**
 * A spanwise mode at the nodes of {@link Fields}. u, v and the temperature go as cos βz, and w as
 * sin βz.
 */
public record SpanwiseFields(
    double[] x, double[] y, double[] u, double[] v, double[] w, Optional<double[]> temperature) {}
