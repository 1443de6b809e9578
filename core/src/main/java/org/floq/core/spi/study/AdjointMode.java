package org.floq.core.spi.study;

import java.util.List;
import org.floq.core.spi.model.Mode;

/**
 * A mode and its adjoint at equally spaced phases, without their common factor exp(λ t). Each is a
 * complex vector of the mode's sector. Their product through M is 1, over the whole domain and as a
 * mean over the period.
 *
 * @param residual that of the adjoint, wᴴ L x relative to the terms that it sums, for a random x
 */
public record AdjointMode(
    Mode mode, List<double[]> direct, List<double[]> adjoint, double residual) {}
